checker: lines
ignoreCase: True
