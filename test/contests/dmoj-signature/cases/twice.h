typedef int number;
number twice(number);
