- run: grade submissions --cases cases
  exit: 3
  scores: { right: 100, wrong: 0, hello: 0, prompt-and-wrong: 0 }
  verdicts: { hello: JE JE }
  says: [the checker fails on nonsense]
- run: grade submissions --cases cases --out out
  exit: 3
  files: { out/scoreboard.csv: [",provisional", "hello,0,JE,JE,true"] }
