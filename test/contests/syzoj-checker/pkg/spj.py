given, answer = open("user_out").read().split(), open("answer").read().split()
print(100 if given == answer else 40 if given[:1] == answer[:1] else 0)
