import sys
left, right = map(int, open(sys.argv[2]).read().split())
sys.exit(left * right != int(open(sys.argv[1]).read()))
