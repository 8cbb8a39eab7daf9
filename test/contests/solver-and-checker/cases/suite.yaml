name: split
checker: check.py
protocol: testlib
