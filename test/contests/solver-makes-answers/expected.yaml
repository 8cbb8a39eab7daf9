- run: grade submissions --cases cases --solver model.py
  scores: { ann: 100, bob: 50 }
- run: grade submissions --cases cases --solver crashes.py
  exit: 3
  verdicts: { ann: AC JE, bob: WA JE }
  says: [the reference solver failed, ZeroDivisionError]
- run: grade submissions --cases cases --solver silent.py
  exit: 3
  verdicts: { ann: JE JE }
  says: [the reference solver printed nothing, sum.out]
- run: regress --cases cases --solver model.py --update
  says: [Recorded 2 cases]
- run: regress --cases cases --solver model.py
  says: ["Passed: 2 cases"]
- run: regress --cases cases --solver changed/model.py
  exit: 1
  json: { failures: [{ case: "1", kind: changed-answer }] }
- run: regress --cases cases --solver crashes.py
  exit: 1
  json: { failures: [{ case: "2", kind: lost }] }
- run: regress submissions/bob.py --cases cases --solver model.py
  exit: 1
  says: ["case 1 lost: WA"]
# With no solver named, the program's own answers are what the baseline holds.
- run: regress submissions/bob.py --cases cases --update
- run: regress submissions/ann.py --cases cases
  exit: 1
  json: { failures: [{ case: "1", kind: changed-answer }] }
