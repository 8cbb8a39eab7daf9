- run: grade submissions --cases cases
  scores: { AA-0001: 100, AA-0002: 100 }
  says: ["--rules noi counts them whole: AA-0001"]
- run: grade submissions --cases cases --rules noi
  verdicts: { AA-0001: MLE, AA-0002: AC }
  says: [static arrays take 763 MiB]
