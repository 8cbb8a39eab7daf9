- run: grade submissions --cases cases
  exit: 3
  scores: { right: 100, wrong: 0, hello: 0, prompt-and-wrong: 0 }
  verdicts: { hello: JE JE }
  says: [the checker fails on nonsense]
