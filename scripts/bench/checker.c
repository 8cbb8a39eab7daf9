// The cheapest native checker: it compares the first word of two files. A real one would only slow the baseline.
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  char words[2][32];
  for (int index = 0; index < 2; index++) {
    FILE *file = argc == 3 ? fopen(argv[index + 1], "r") : NULL;
    if (!file || fscanf(file, "%31s", words[index]) != 1) return 2;
  }
  return strcmp(words[0], words[1]) != 0;
}
