# Inputs, answers and sources are in GBK. The bytes of case 2 are valid UTF-8 as well.
- run: grade submissions --cases cases
  verdicts: { literal: AC AC, two-bytes: AC AC, wrong: AC WA }
  says: ['expected \"女\", given \"男生\"']
