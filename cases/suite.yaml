# The original contest: 20 cases of 5 points, 1 s and 512 MiB. The sample is in no group, so it carries no points.
title: Snake
timeLimit: 1
memoryLimit: 512
groups:
  - name: tests
    points: 100
    scoring: by-case
    cases: ["[0-9][0-9]"]
