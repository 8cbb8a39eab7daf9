- run: grade submissions --cases cases --dry-run
  says: ["AA-0001, AA-0002: they handed in the very same source"]
