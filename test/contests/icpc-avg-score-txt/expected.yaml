- run: grade subs --cases pkg
  scores: { ann: 20, bob: 25 }
