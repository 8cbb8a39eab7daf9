- run: grade subs --cases pkg
  scores: { ann: 96 }
  verdicts: { ann: AC AC AC AC }
