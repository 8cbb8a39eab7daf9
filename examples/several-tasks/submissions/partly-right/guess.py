# Tries every number in turn, which takes too many guesses.
for guess in range(1, int(input()) + 1):
    print(guess, flush=True)
    if input() == "yes":
        break
