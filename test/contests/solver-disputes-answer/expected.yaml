- run: grade submissions --cases cases
  exit: 3
  verdicts: { bob: WA JE WA }
  says: [the reference solver disputes 2.out]
- run: validate --cases cases
  exit: 1
  json: { cases: [{ pinned: agrees }, { pinned: disagrees }, { pinned: none }] }
- run: regress --cases cases --update
  exit: 1
  says: ["case 2 lost: the reference solver disputes 2.out"]
