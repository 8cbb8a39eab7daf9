- run: grade submissions --cases cases --time-limit 2
  scores: { ann: 200 }
  says: [as problems.yaml lists them, icpc rules, 2048 MiB]
  omits: [--rules]
