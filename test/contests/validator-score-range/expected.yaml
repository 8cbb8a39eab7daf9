- run: grade submissions --cases cases
  scores: { best: 100, poor: 2 }
