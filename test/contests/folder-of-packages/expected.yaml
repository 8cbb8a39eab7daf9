- run: grade submissions --cases cases
  scores: { ann: 200 }
  says: ["Contest: 2 tasks, one for each package", "--rules icpc gives 100 or 0: double, twice"]
- run: grade submissions --cases cases --tasks twice
  scores: { ann: 100 }
  omits: [double]
- run: grade submissions --cases cases --tasks thrice
  exit: 2
  says: ['--tasks names "thrice", which is no task; the tasks are double, twice']
