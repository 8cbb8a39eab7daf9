open("magic.out", "w")
