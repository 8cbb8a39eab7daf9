# wrong.py fails only the sample.
- run: grade submissions --cases cases
  scores: { right: 100, wrong: 100 }
  says: [--rules icpc gives 100 or 0]
- run: grade submissions --cases cases --rules icpc --time-limit 2
  scores: { right: 100, wrong: 0 }
  omits: [--rules]
