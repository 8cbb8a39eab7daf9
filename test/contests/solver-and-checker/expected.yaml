# Another right output is no dispute.
- run: grade submissions --cases cases --solver model.py
  scores: { ann: 100 }
- run: grade submissions --cases cases --solver halves.py
  exit: 3
  verdicts: { ann: AC JE }
  says: [the checker rejects the reference solver]
