# CMS asks for output_000.txt, where the package has input0.txt.
- run: grade submissions --cases cases
  scores: { ann: 100 }
