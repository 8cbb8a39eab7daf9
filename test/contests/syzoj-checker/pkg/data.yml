inputFile: "#.in"
outputFile: "#.out"
subtasks: [{ score: 100, type: min, cases: [1] }]
specialJudge: { language: python3, fileName: spj.py }
