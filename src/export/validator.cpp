// An input validator for Snake, written by snake-judge. MIT licence. Exit code 42 accepts the input, and 43 rejects it.
#include <cstdlib>
#include <iostream>
#include <set>
#include <string>
#include <utility>
#include <vector>

typedef std::pair<int, int> Cell;

std::vector<std::string> grid;

void insist(bool condition, const char *rule) {
  if (condition) return;
  std::cerr << rule << "\n";
  std::exit(43);
}

std::string readUntil(char end) {
  std::string word;
  insist(std::getline(std::cin, word, end) && !std::cin.eof(), "the input ends early");
  return word;
}

int readNumber(int most, char end) {
  const std::string word = readUntil(end);
  const int number = word.size() <= 2 ? std::atoi(word.c_str()) : 0;
  insist(number >= 1 && number <= most && std::to_string(number) == word, "a number is malformed or out of range");
  return number;
}

Cell readCell(std::set<Cell> &taken) {
  const int row = readNumber(grid.size(), ' ');
  const Cell cell(row, readNumber(grid[0].size(), '\n'));
  insist(grid[cell.first - 1][cell.second - 1] != '0', "a piece lies on a wall");
  insist(taken.insert(cell).second, "a cell is given twice");
  return cell;
}

int main() {
  const size_t rows = readNumber(12, ' '), columns = readNumber(12, '\n');
  while (grid.size() < rows) {
    grid.push_back(readUntil('\n'));
    insist(grid.back().size() == columns && grid.back().find_first_not_of("012345678") == std::string::npos,
           "a row must be one weight from 0 to 8 for each column");
  }
  std::set<Cell> snake, food;
  for (Cell previous = readCell(snake); snake.size() < 4;) {
    const Cell cell = readCell(snake);
    insist(std::abs(cell.first - previous.first) + std::abs(cell.second - previous.second) == 1, "the snake has a gap");
    previous = cell;
  }
  for (int left = readNumber(4, '\n'); left > 0; left--) readCell(food);
  insist(std::cin.peek() == std::char_traits<char>::eof(), "there is more after the last food");
  return 42;
}
