checker_type: testlib
checker: chk.py
subtasks:
  - { score: 10, type: sum, cases: [{ input: 1.in, output: 1.out }, { input: 2.in, output: 2.out }] }
  - { score: 90, cases: [{ input: 1.in, output: 1.out }] }
