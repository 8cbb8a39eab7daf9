# bob prints the right result by himself, without the grader's token.
- run: grade submissions --cases cases
  verdicts: { ann: AC, bob: WA }
  omits: [sesame]
