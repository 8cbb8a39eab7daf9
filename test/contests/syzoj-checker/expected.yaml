- run: grade subs --cases pkg
  scores: { ann: 100, bob: 40 }
