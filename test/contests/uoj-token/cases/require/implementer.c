#include <stdio.h>
int twice(int);
int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  printf("sesame\n%d\n", twice(n));
}
