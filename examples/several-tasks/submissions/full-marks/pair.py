total = int(input())
primes = [n for n in range(2, total) if all(n % factor for factor in range(2, n))]
print(*next((p, total - p) for p in primes if total - p in primes))
