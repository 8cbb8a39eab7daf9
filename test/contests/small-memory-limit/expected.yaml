- run: grade submissions --cases cases --dry-run
  json: { tasks: [{ limits: { memoryMib: 8 } }] }
  says: ['task "double": the memory limit in task.yaml, 4 MiB, is raised to 8 MiB']
