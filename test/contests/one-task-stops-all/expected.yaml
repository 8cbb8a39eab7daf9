- run: grade submissions --cases cases
  exit: 2
  says: [several passes, "1 of 2 tasks cannot be graded: twice", add --tasks double]
- run: grade submissions --cases cases --tasks double
  scores: { ann: 100 }
  omits: [twice]
- run: validate --cases cases
  exit: 2
  json: { valid: false, ungradable: [twice], tasks: [{ id: double }] }
