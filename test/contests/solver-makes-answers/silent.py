open("sum.out", "w").write(input())
