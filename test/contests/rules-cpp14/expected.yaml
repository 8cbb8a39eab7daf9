# A global called "data" is valid C++14, and ambiguous in C++17.
- run: grade submissions --cases cases --rules noi
  scores: { AA-0001: 100, AA-0002: 100 }
