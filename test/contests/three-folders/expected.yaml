- run: grade submissions --cases cases
  scores: { ada: 200, ben: 200 }
  says: ["Contest: 2 tasks"]
