# The program reads N, and then has 20 guesses at a number from 1 to N. Each is answered with "higher", "lower" or "yes".
import sys

ACCEPTED, WRONG = 42, 43


def reject(why):
    print(why, file=sys.stderr)
    sys.exit(WRONG)


with open(sys.argv[1]) as case:
    largest, secret = map(int, case.read().split())

print(largest, flush=True)
for turn in range(1, 21):
    try:
        guess = int(sys.stdin.buffer.readline(100))
    except ValueError:
        reject(f"guess {turn} is missing, or is no number")
    print("yes" if guess == secret else "higher" if secret > guess else "lower", flush=True)
    if guess == secret:
        sys.exit(ACCEPTED)
reject("20 guesses did not find the number")
