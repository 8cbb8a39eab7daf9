- run: grade submissions --cases cases
  exit: 2
  says: ['"timeLimit" must be a number of seconds']
  omits: [1.in, Snake]
