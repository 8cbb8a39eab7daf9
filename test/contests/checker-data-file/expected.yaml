- run: grade submissions --cases cases
  scores: { right: 100, wrong: 0 }
