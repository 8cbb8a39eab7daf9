checker: check.py
