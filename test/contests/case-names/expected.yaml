- run: grade submissions --cases cases
  scores: { ada: 100 }
