# Neither side ever flushes.
- run: grade submissions --cases cases
  verdicts: { ann: AC, bob: WA }
