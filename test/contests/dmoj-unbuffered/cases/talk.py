import sys

question, answer = (open(path).read() for path in sys.argv[1:])
sys.stdout.write(question)
is_right = sys.stdin.readline() == answer
sys.stdout.write("bye\n")
sys.exit(0 if is_right else 1)
