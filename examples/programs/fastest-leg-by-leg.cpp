// expected: WA
// Tries every order of the food, but takes the fastest way to each, whatever shape that leaves.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <queue>
#include <string>
#include <vector>
using namespace std;

const int STEP[4] = {-1, 1, -16, 16};  // L R U D; a cell is row * 16 + column
int weight[256], foodAt[256], foods;

struct State {
  unsigned char body[12];  // head first
  int length, eaten, time, parent;
  char move;
};

int readCell() {
  int row, column;
  if (scanf("%d %d", &row, &column) != 2) exit(1);
  return row * 16 + column;
}

int directionOf(int step) { return (step > 0) + 2 * (step % 16 == 0); }

int keyOf(const State &s) {
  int key = s.body[0] * 16 + s.eaten;
  for (int i = 1; i < 7; i++) key = key * 4 + (i < s.length ? directionOf(s.body[i - 1] - s.body[i]) : 0);
  return key;
}

bool advance(State &s, int direction) {
  int from = s.body[0], to = from + STEP[direction];
  if (weight[to] == 0) return false;
  int meal = foodAt[to] & ~s.eaten;
  if (meal) s.length++;
  for (int i = s.length - 1; i > 0; i--) s.body[i] = s.body[i - 1];
  s.body[0] = to;
  s.eaten |= meal;
  s.time += abs(weight[to] - weight[from]) + 1;
  s.move = "LRUD"[direction];
  return count(s.body + 1, s.body + s.length, to) == 0;
}

vector<State> states;
int bestTime[1 << 24];  // 0 where a state has not been reached

// Returns the index of the first state to have eaten more of the wanted food, or -1.
int search(int start, int wanted) {
  static size_t cleared = 0;
  for (; cleared < states.size(); cleared++) bestTime[keyOf(states[cleared])] = 0;
  int target = find(foodAt, foodAt + 256, wanted) - foodAt;
  priority_queue<pair<int, int>> waiting;
  waiting.push({0, start});
  while (!waiting.empty()) {
    int index = waiting.top().second;
    waiting.pop();
    State now = states[index];
    if (now.eaten & wanted & ~states[start].eaten) return index;
    if (now.time > bestTime[keyOf(now)] && index != start) continue;
    for (int direction = 0; direction < 4; direction++) {
      State next = now;
      if (!advance(next, direction)) continue;
      int &best = bestTime[keyOf(next)];
      if (best != 0 && best <= next.time) continue;
      best = next.time;
      next.parent = index;
      states.push_back(next);
      waiting.push({-next.time - abs(next.body[0] / 16 - target / 16) - abs(next.body[0] % 16 - target % 16), states.size() - 1});
    }
  }
  return -1;
}

int main() {
  int rows, columns;
  if (scanf("%d %d", &rows, &columns) != 2) return 1;
  for (int row = 1; row <= rows; row++)
    for (int column = 1; column <= columns; column++)
      if (scanf("%1d", &weight[row * 16 + column]) != 1) return 1;
  State start = {{}, 4, 0, 0, -1, 0};
  for (int i = 0; i < 4; i++) start.body[i] = readCell();
  if (scanf("%d", &foods) != 1) return 1;
  for (int i = 0; i < foods; i++) foodAt[readCell()] = 1 << i;

  states.push_back(start);
  int goal = -1, order[4] = {1, 2, 4, 8};
  bool reachable = true;
  for (int i = 0; i < foods && reachable; i++) reachable = search(0, 1 << i) >= 0;
  do {
    int at = reachable ? 0 : -1;
    for (int leg = 0; leg < foods && at >= 0; leg++)
      if (order[leg] & ~states[at].eaten) at = search(at, order[leg]);
    if (at >= 0 && (goal < 0 || states[at].time < states[goal].time)) goal = at;
  } while (next_permutation(order, order + foods));
  if (goal < 0) {
    puts("No solution.");
    return 0;
  }
  string plan;
  for (int at = goal; at != 0; at = states[at].parent) plan += states[at].move;
  reverse(plan.begin(), plan.end());
  printf("%d\n%s\n", states[goal].time, plan.c_str());
}
