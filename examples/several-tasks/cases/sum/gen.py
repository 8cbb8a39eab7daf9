# Called as "gen SEED SIZE". It prints one valid input, the same each time, and a larger one for a larger size.
import random
import sys

seed, size = map(int, sys.argv[1:])
random.seed(seed)
largest = random.choice([9, 2_000_000_000, 2_000_000_000])
print(size)
print(*(random.randint(-largest, largest) for _ in range(size)))
