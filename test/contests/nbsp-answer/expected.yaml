- run: grade submissions --cases cases
  verdicts: { ada: AC }
