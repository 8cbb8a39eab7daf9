# The number in a Moodle folder's name changes with the assignment.
- run: grade day1 --cases cases --out one
- run: grade day2 --cases cases --out two
- run: scoreboard one/report.json two/report.json --out total
  scores: { Ann Lee_101_assignsubmission_file: 200, Bo Wu_102_assignsubmission_file: 100 }
  says: [by their names alone]
- run: scoreboard one/report.json two/report.json --out total --roster roster.csv
  scores: { Ann Lee_101_assignsubmission_file: 200, Bo Wu_102_assignsubmission_file: 100 }
  omits: [names alone, absent]
