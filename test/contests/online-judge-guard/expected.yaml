- run: grade submissions --cases cases
  scores: { AA-0001: 100, AA-0002: 100 }
  says: ["Flags: C++ -O2 -std=gnu++17 -Wformat (our default)"]
