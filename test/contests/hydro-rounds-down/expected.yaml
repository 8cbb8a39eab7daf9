# The cases lie in data/. Half of 5 is 2 twice, and half of 90 is 45.
- run: grade subs --cases pkg
  scores: { ann: 49 }
