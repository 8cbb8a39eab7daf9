// A checker for Snake (SDOI 2011), written by snake-judge. MIT licence. Build it with: g++ -O2 -o checker checker.cpp
// It replays the contestant's plan, and takes the best time from the answer file.
#include <cstdlib>
#include <deque>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

enum Host { HYDRO, LEMON, ICPC, SYZOJ, LUOGU };
const Host HOST = LUOGU;

enum Verdict { ACCEPTED, WRONG, MALFORMED, JURY_FAULT };

struct Ruling {
  Verdict verdict;
  std::string message;
};

typedef std::pair<int, int> Cell;
typedef std::vector<std::string> Words;

const size_t OUTPUT_LIMIT = 1 << 20;
const long long NO_SOLUTION = 1LL << 62;

std::string show(long long number) {
  std::ostringstream text;
  text << number;
  return text.str();
}

// Stops one byte past the limit.
std::string readAll(std::istream &stream) {
  std::string bytes(OUTPUT_LIMIT + 1, 0);
  stream.read(&bytes[0], bytes.size());
  bytes.resize(stream.gcount());
  return bytes;
}

std::string readFile(const std::string &path) {
  std::ifstream file(path.c_str(), std::ios::binary);
  return readAll(file);
}

bool isSpace(unsigned code) {
  return code == ' ' || (code >= 9 && code <= 13) || code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200a) ||
         code == 0x2028 || code == 0x2029 || code == 0x202f || code == 0x205f || code == 0x3000 || code == 0xfeff;
}

// Only ASCII and spaces can be right, so every other character becomes a question mark.
std::string toAscii(const std::string &bytes) {
  const std::string padded = bytes + std::string(4, 0);
  const unsigned char *at = reinterpret_cast<const unsigned char *>(padded.data()), *end = at + bytes.size();
  const bool mayBeUnmarked = bytes.size() >= 4 && bytes.size() % 2 == 0;
  const bool isLittle = (at[0] == 0xff && at[1] == 0xfe) || (mayBeUnmarked && at[0] && !at[1] && at[2] && !at[3]);
  const bool isBig = (at[0] == 0xfe && at[1] == 0xff) || (mayBeUnmarked && !at[0] && at[1] && !at[2] && at[3]);
  std::string text;
  while (at < end) {
    unsigned code = at[0], length = 1;
    if (isLittle || isBig) code = at + 1 == end ? '?' : isLittle ? at[1] << 8 | at[0] : at[0] << 8 | at[1], length = 2;
    else if (at[0] == 0xc2 && at[1] == 0xa0) code = 0xa0, length = 2;
    else if (at[0] == 0xa1 && at[1] == 0xa1) code = 0x3000, length = 2;  // GBK's full-width space
    else if (at[0] > 0xe0 && at[0] <= 0xef && at[1] >> 6 == 2 && at[2] >> 6 == 2)
      code = (at[0] & 15) << 12 | (at[1] & 63) << 6 | (at[2] & 63), length = 3;
    text += isSpace(code) ? ' ' : code < 128 ? static_cast<char>(code) : '?';
    at += length;
  }
  return text;
}

Words split(const std::string &bytes) {
  const std::string text = toAscii(bytes);
  std::istringstream stream(text.substr(0, text.find_last_not_of(" \x1a") + 1));
  Words words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

// -1 if it is not all digits. A huge number stays huge instead of wrapping round.
long long toNumber(const std::string &word) {
  if (word.find_first_not_of("0123456789") != std::string::npos) return -1;
  long long number = 0;
  for (size_t index = 0; index < word.size() && number < 1000000000000LL; index++) number = number * 10 + (word[index] - '0');
  return number;
}

bool saysNoSolution(const Words &words) { return words.size() == 2 && words[0] == "No" && words[1] == "solution."; }

struct Board {
  Words grid;
  std::deque<Cell> snake;
  std::set<Cell> food;

  // -1 off the board.
  int weight(Cell cell) const {
    const size_t row = cell.first - 1, column = cell.second - 1;
    return row < grid.size() && column < grid[row].size() ? grid[row][column] - '0' : -1;
  }

  bool read(const Words &words) {
    const long long rows = words.empty() ? 0 : toNumber(words[0]), count = words.size();
    if (rows < 1 || count < rows + 11 || count != rows + 11 + 2 * toNumber(words[rows + 10])) return false;
    grid.assign(words.begin() + 2, words.begin() + 2 + rows);
    for (long long index = rows + 2; index < count; index += index == rows + 8 ? 3 : 2) {
      const Cell cell(toNumber(words[index]), toNumber(words[index + 1]));
      if (weight(cell) <= 0) return false;
      if (snake.size() < 4) snake.push_back(cell);
      else food.insert(cell);
    }
    return !food.empty();
  }
};

Ruling replay(Board board, const std::string &moves, long long stated, long long best) {
  long long time = 0;
  for (size_t index = 0; index < moves.size(); index++) {
    const char move = moves[index];
    const Cell from = board.snake.front();
    const Cell to(from.first + (move == 'D') - (move == 'U'), from.second + (move == 'R') - (move == 'L'));
    // The tail leaves as the head arrives, unless the snake eats and so grows.
    if (!board.food.erase(to)) board.snake.pop_back();
    const char *obstacle = board.weight(to) < 0 ? "leaves the board" : board.weight(to) == 0 ? "hits a wall" : 0;
    for (size_t part = 0; part < board.snake.size(); part++)
      if (board.snake[part] == to) obstacle = "hits the body";
    if (obstacle)
      return {WRONG, "move " + show(index + 1) + " " + obstacle + " at (" + show(to.first) + "," + show(to.second) + ")"};
    board.snake.push_front(to);
    time += std::abs(board.weight(to) - board.weight(from)) + 1;
    if (board.food.empty() && time < best)
      return {JURY_FAULT, "a legal plan eats all the food in time " + show(time) + ", which beats the answer file"};
  }
  if (!board.food.empty()) return {WRONG, "the plan ends with food left"};
  if (stated != time) return {WRONG, "the plan takes " + show(time) + ", but the output states another time"};
  if (time != best) return {WRONG, "the plan takes " + show(time) + ", but the best takes " + show(best)};
  return {ACCEPTED, "the plan is legal and takes the best time"};
}

Ruling judge(const std::string &input, const std::string &output, const std::string &answer) {
  Board board;
  if (!board.read(split(input))) return {JURY_FAULT, "the input is not a Snake board"};
  const Words expected = split(answer), given = split(output);
  const long long best = saysNoSolution(expected) ? NO_SOLUTION : expected.empty() ? -1 : toNumber(expected[0]);
  if (best < 0) return {JURY_FAULT, "the answer file holds neither a time nor No solution."};
  if (output.size() > OUTPUT_LIMIT) return {MALFORMED, "the output is larger than 1 MiB"};
  if (given.empty()) return {MALFORMED, "the output is empty"};
  if (saysNoSolution(given))
    return best == NO_SOLUTION ? Ruling{ACCEPTED, "there is no solution"} : Ruling{WRONG, "there is a solution"};
  if (given.size() != 2 || toNumber(given[0]) < 0 || given[1].find_first_not_of("LRUD") != std::string::npos)
    return {MALFORMED, "expected a time and one word of L, R, U and D, or exactly: No solution."};
  return replay(board, given[1], toNumber(given[0]), best);
}

void writeFile(const std::string &path, const std::string &line) { std::ofstream(path.c_str()) << line << "\n"; }

int fail(const std::string &message) {
  // Hydro takes a failed checker that wrote to standard error for a wrong answer.
  (HOST == HYDRO ? std::cout : std::cerr) << "FAIL " << message << "\n";
  return 3;
}

// Arguments: input output answer.
int speakTestlib(const Words &args) {
  if (args.size() < 3) return fail("usage: checker INPUT OUTPUT ANSWER");
  const Ruling ruling = judge(readFile(args[0]), readFile(args[1]), readFile(args[2]));
  if (args.size() > 3) writeFile(args[3], ruling.message);
  if (ruling.verdict == JURY_FAULT) return fail(ruling.message);
  const char *openings[] = {"ok ", "wrong answer ", "wrong output format "};
  std::cerr << openings[ruling.verdict] << ruling.message << "\n";
  return ruling.verdict;
}

int speakLemon(const Words &args) {
  if (args.size() < 6) return fail("usage: checker INPUT OUTPUT ANSWER FULL-SCORE SCORE-FILE MESSAGE-FILE");
  const Ruling ruling = judge(readFile(args[0]), readFile(args[1]), readFile(args[2]));
  writeFile(args[5], ruling.message);
  if (ruling.verdict == JURY_FAULT) return fail(ruling.message);
  writeFile(args[4], ruling.verdict == ACCEPTED ? args[3] : "0");
  return 0;
}

int speakIcpc(const Words &args) {
  if (args.size() < 3) return fail("usage: checker INPUT ANSWER FEEDBACK-DIR < OUTPUT");
  const Ruling ruling = judge(readFile(args[0]), readAll(std::cin), readFile(args[1]));
  writeFile(args[2] + "/judgemessage.txt", ruling.message);
  return ruling.verdict == JURY_FAULT ? fail(ruling.message) : ruling.verdict == ACCEPTED ? 42 : 43;
}

int speakSyzoj() {
  const Ruling ruling = judge(readFile("input"), readFile("user_out"), readFile("answer"));
  if (ruling.verdict == JURY_FAULT) return fail(ruling.message);
  std::cout << (ruling.verdict == ACCEPTED ? 100 : 0);
  std::cerr << ruling.message << "\n";
  return 0;
}

int main(int count, char **words) {
  const Words args(words + 1, words + count);
  return HOST == LEMON ? speakLemon(args) : HOST == ICPC ? speakIcpc(args) : HOST == SYZOJ ? speakSyzoj() : speakTestlib(args);
}
