# Write an even number as the sum of two primes. Many answers are right, so a program checks them.
checker: checker.cpp
