import sys

print(3 * int(sys.stdin.readline()))
sys.stdin.readline()
