- run: grade submissions --cases cases
  exit: 3
  scores: { right: 100, hello: 0, blank: 0 }
  verdicts: { hello: JE, blank: NO }
