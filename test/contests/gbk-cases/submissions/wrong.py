print("дпиЗ")
