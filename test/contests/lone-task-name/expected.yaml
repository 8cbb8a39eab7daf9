# dan wrote his program when every lone folder was called snake.
- run: grade submissions --cases cases
  scores: { ada: 100, ben: 100, cleo: 100, dan: 100 }
  says: [Task apple]
  omits: [Snake]
