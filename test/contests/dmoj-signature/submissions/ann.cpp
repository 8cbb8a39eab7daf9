#ifdef SIGNATURE_GRADER
number twice(number n) { return 2 * n; }
#endif
int main() { return 1; }
