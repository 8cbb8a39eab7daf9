// The solver's baseline: what a strong contestant would write. Dijkstra's algorithm with a ring of buckets over
// packed snakes. It answers cases until its input ends.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

namespace {

const int OFFSETS[4] = {-1, 1, -16, 16};

// A snake is its last six moves (12 bits), the eaten set (4 bits) and its head (8 bits).
struct Visit {
  uint32_t snake;
  int32_t from;
};

uint8_t weights[256], meals[256];
uint64_t closed[(1 << 24) / 64];
std::vector<Visit> visits, ring[16];

bool isClosed(uint32_t snake) { return closed[snake >> 6] >> (snake & 63) & 1; }

int nextNumber() {
  int number;
  if (scanf("%d", &number) != 1) exit(0);
  return number;
}

int nextCell() {
  int row = nextNumber();
  return 16 * row + nextNumber();
}

int fastest(uint32_t start, unsigned everything) {
  ring[0].push_back({start, -1});
  for (int time = 0, latest = 0; time <= latest; ring[time++ % 16].clear()) {
    for (Visit visit : ring[time % 16]) {
      if (isClosed(visit.snake)) continue;
      closed[visit.snake >> 6] |= 1ull << (visit.snake & 63);
      visits.push_back(visit);
      unsigned head = visit.snake >> 16, eaten = visit.snake >> 12 & 15;
      if (eaten == everything) return time;
      int length = 4 + (0x4332322132212110ull >> 4 * eaten & 15);
      // Only the segments at odd distances can lie next to the head.
      int trail[7] = {(int)head};
      for (int back = 1; back < 6; back++) trail[back] = trail[back - 1] - OFFSETS[visit.snake >> (2 * back - 2) & 3];
      for (unsigned move = 0; move < 4; move++) {
        int cell = head + OFFSETS[move];
        if (!weights[cell] || cell == trail[1]) continue;
        unsigned nowEaten = eaten | meals[cell];
        int nowLength = length + (nowEaten != eaten);
        if ((nowLength > 4 && cell == trail[3]) || (nowLength > 6 && cell == trail[5])) continue;
        uint32_t moves = (visit.snake << 2 | move) & ((1u << 2 * (nowLength - 1)) - 1) & 0xfff;
        uint32_t snake = cell << 16 | nowEaten << 12 | moves;
        if (isClosed(snake)) continue;
        int arrival = time + 1 + abs(weights[cell] - weights[head]);
        if (arrival > latest) latest = arrival;
        ring[arrival % 16].push_back({snake, (int32_t)visits.size() - 1});
      }
    }
  }
  return -1;
}

}  // namespace

int main() {
  for (;;) {
    memset(weights, 0, sizeof weights);
    memset(meals, 0, sizeof meals);
    int rows = nextNumber(), columns = nextNumber();
    for (int row = 1; row <= rows; row++) {
      char line[16];
      if (scanf("%15s", line) != 1) return 1;
      for (int column = 0; column < columns; column++) weights[16 * row + column + 1] = line[column] - '0';
    }
    int ahead = nextCell();
    uint32_t start = ahead << 16;
    for (int back = 0; back < 3; back++) {
      int behind = nextCell(), move = 0;
      while (behind + OFFSETS[move] != ahead) move++;
      start |= move << 2 * back;
      ahead = behind;
    }
    int foods = nextNumber();
    for (int food = 0; food < foods; food++) meals[nextCell()] = 1 << food;

    int time = fastest(start, (1u << foods) - 1);
    std::string backwards;
    for (int at = visits.size() - 1; time >= 0 && at > 0; at = visits[at].from) backwards += "LRUD"[visits[at].snake & 3];
    if (time < 0) puts("No solution.");
    else printf("%d\n%s\n", time, std::string(backwards.rbegin(), backwards.rend()).c_str());
    for (Visit visit : visits) closed[visit.snake >> 6] = 0;
    visits.clear();
    for (auto &bucket : ring) bucket.clear();
  }
}
