title: Guess the number
interactor: interactor.py
protocol: kattis
