# Python cannot start in 8 MiB, which must not stop the task that gives it more.
- run: grade submissions --cases cases
  scores: { ann: 200 }
  says: ['task "double": the memory limit in task.yaml, 4 MiB, is raised to 8 MiB']
