- run: grade submissions --cases cases/add
  scores: { AA-0001: 100, AA-0002: 100 }
  says: ["Task add: 1 case, 100 points, checker tokens"]
