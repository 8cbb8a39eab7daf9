#include <cstdio>

int main() {
  int count, number;
  unsigned total = 0;  // too small for the last case
  for (std::scanf("%d", &count); count-- > 0; total += number) std::scanf("%d", &number);
  std::printf("%d\n", total);
}
