# A global called "data" is valid C++14, and ambiguous in C++17.
- run: grade submissions --cases cases
  scores: { AA-0001: 0, AA-0002: 100 }
  says: ["--rules noi compiles as C++14: AA-0001"]
- run: grade submissions --cases cases --rules noi
  scores: { AA-0001: 100, AA-0002: 100 }
  says: ["-std=c++14 -Wformat (from the noi rules)"]
