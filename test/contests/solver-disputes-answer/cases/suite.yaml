name: add
checker: tokens
solver: model.py
