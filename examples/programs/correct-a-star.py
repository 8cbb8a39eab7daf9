# expected: AC
# A* over whole snakes. The estimate is the time for a snake whose only limit is that it cannot reverse,
# which keeps the search small enough for Python.
import sys
from heapq import heapify, heappop, heappush

STEPS = {"L": -1, "R": 1, "U": -16, "D": 16}  # a cell is row * 16 + column


def read_case():
    tokens = iter(sys.stdin.read().split())
    rows, _columns = int(next(tokens)), next(tokens)
    weight = {}
    for row in range(1, rows + 1):
        for column, digit in enumerate(next(tokens), 1):
            if digit != "0":
                weight[row * 16 + column] = int(digit)

    def read_cells(count):
        return [int(next(tokens)) * 16 + int(next(tokens)) for _ in range(count)]

    snake = tuple(read_cells(4))
    food = {cell: 1 << index for index, cell in enumerate(read_cells(int(next(tokens))))}
    exits = {
        cell: [(cell + step, abs(weight[cell + step] - own) + 1, move) for move, step in STEPS.items() if cell + step in weight]
        for cell, own in weight.items()
    }
    return snake, food, exits


def estimate(food, exits):
    """rest[eaten][head, neck] is a lower bound on the time still needed. It is absent where there is no way."""
    everything = (1 << len(food)) - 1
    rest = {everything: {(head, neck): 0 for head in exits for neck, _, _ in exits[head]}}
    for eaten in reversed(range(everything)):
        known = rest[eaten] = {}
        waiting = [
            (rest[eaten | bit][cell, neck], cell, neck)
            for cell, bit in food.items()
            for neck, _, _ in exits[cell]
            if not eaten & bit and (cell, neck) in rest[eaten | bit]
        ]
        heapify(waiting)
        while waiting:
            time, head, neck = heappop(waiting)
            if (head, neck) in known:
                continue
            known[head, neck] = time
            time += next(cost for cell, cost, _ in exits[neck] if cell == head)
            for before, _, _ in exits[neck]:
                if before != head and (neck, before) not in known:
                    heappush(waiting, (time, neck, before))
    return rest


def solve(snake, food, exits):
    rest = estimate(food, exits)
    best = {}
    waiting = [(0, 0, snake, 0, "")]
    while waiting:
        _, negative_time, body, eaten, plan = heappop(waiting)
        if len(body) == 4 + len(food):
            return f"{-negative_time}\n{plan}"
        for cell, cost, move in exits[body[0]]:
            now_eaten = eaten | food.get(cell, 0)
            staying = body if now_eaten != eaten else body[:-1]
            bound = rest[now_eaten].get((cell, body[0]))
            if bound is None or cell in staying:
                continue
            state, time = ((cell, *staying), now_eaten), cost - negative_time
            if time < best.get(state, time + 1):
                best[state] = time
                heappush(waiting, (time + bound, -time, *state, plan + move))
    return "No solution."


print(solve(*read_case()))
