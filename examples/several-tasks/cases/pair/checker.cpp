// Called as "checker INPUT OUTPUT ANSWER", the testlib way. It needs no answer file.
#include <fstream>
#include <iostream>
#include <string>

bool isPrime(long long number) {
  for (long long factor = 2; factor * factor <= number; factor++)
    if (number % factor == 0) return false;
  return number >= 2;
}

int reply(int exitCode, const std::string &message) {
  std::cerr << message << "\n";
  return exitCode;
}

int main(int, char **args) {
  std::ifstream input(args[1]), output(args[2]);
  long long total, first, second;
  std::string more;
  if (!(input >> total)) return reply(3, "FAIL the input holds no number");
  if (!(output >> first >> second) || output >> more) return reply(2, "wrong output format expected two numbers");
  if (first < 0 || first > total || second != total - first) return reply(1, "wrong answer their sum is wrong");
  if (isPrime(first) && isPrime(second)) return reply(0, "ok");
  if (isPrime(first) || isPrime(second)) return reply(7, "points 0.5 only one of the two is prime");
  return reply(1, "wrong answer neither is prime");
}
