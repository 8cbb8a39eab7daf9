import sys

total = int(open(sys.argv[1]).read())
parts = open(sys.argv[2]).read().split()
sys.exit(0 if len(parts) == 2 and all(map(str.isdigit, parts)) and sum(map(int, parts)) == total else 1)
