- run: grade submissions --cases cases
  scores: { ann: 100, bo: 0 }
