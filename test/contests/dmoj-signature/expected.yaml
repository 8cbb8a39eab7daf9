# ann does not include the header, keeps her own main, and writes C++ for an entry in C.
- run: grade submissions --cases cases
  verdicts: { ann: AC }
