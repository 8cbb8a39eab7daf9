print("No solution.")
