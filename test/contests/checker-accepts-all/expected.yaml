- run: grade submissions --cases cases
  says: [the checker gives full marks to nonsense]
- run: validate --cases cases
  says: [the checker gives full marks to nonsense]
