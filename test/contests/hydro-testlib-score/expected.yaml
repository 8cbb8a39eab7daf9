- run: grade subs --cases pkg
  scores: { ann: 40 }
