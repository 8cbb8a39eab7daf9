# The answer is empty. An empty file is right; no file is not.
- run: grade submissions --cases cases
  verdicts: { crash: RTE, empty: AC, nothing: NO }
  says: [magic.out was never created, empty-output]
  omits: [the output was right, missing-output]
