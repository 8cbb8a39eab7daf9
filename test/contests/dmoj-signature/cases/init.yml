signature_grader: { entry: entry.c, header: twice.h }
test_cases: [{ in: 1.in, out: 1.out }]
