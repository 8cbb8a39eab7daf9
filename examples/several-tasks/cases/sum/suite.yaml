# Add up N numbers. With no checker named, outputs are compared token by token.
groups:
  - { name: small, points: 60, cases: [1, 2] }
  - { name: large, points: 40, cases: [3], needs: [small] }
# With these two, --explain and stress find a tiny input that a program fails on.
generator: gen.py
solver: model.py
