unbuffered: true
interactive: { files: talk.py }
test_cases: [{ in: 1.in, out: 1.out }]
