title: Several tasks
tasks: [snake, sum, pair, guess]
