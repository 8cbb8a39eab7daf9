- run: grade submissions --cases cases
  says: ["case 2: its answer may be wrong", "6 contestants", 'the answer has "40", and they have "4"']
  omits: ["case 1:", "case 3:"]
