// What the wrong programs use of the standard library, whose own headers are most of the time that they take to compile.
#include <cstdio>
#include <cstdlib>

int min(int a, int b) { return a < b ? a : b; }
int max(int a, int b) { return a > b ? a : b; }
template <class T> void swap(T &a, T &b) { T old = a; a = b; b = old; }
template <class T> void reverse(T *first, T *end) { while (first < --end) swap(*first++, *end); }

template <class T> T *find(T *first, T *end, int value) {
  while (first < end && *first != value) first++;
  return first;
}

template <class T> int count(T *first, T *end, int value) {
  int found = 0;
  for (; first < end; first++) found += *first == value;
  return found;
}

bool next_permutation(int *first, int *end) {
  int *tail = end - 1, *larger = end - 1;
  while (tail > first && tail[-1] >= tail[0]) tail--;
  if (tail == first) return false;
  while (*larger <= tail[-1]) larger--;
  swap(tail[-1], *larger);
  reverse(tail, end);
  return true;
}

template <class T> struct vector {
  T *items = nullptr;
  size_t length = 0, capacity = 0;
  void push_back(T item) {
    if (length == capacity) items = (T *)realloc(items, (capacity = 2 * capacity + 64) * sizeof(T));
    items[length++] = item;
  }
  T &operator[](size_t index) { return items[index]; }
  size_t size() { return length; }
  bool empty() { return length == 0; }
  T *begin() { return items; }
  T *end() { return items + length; }
};

struct string : vector<char> {
  void operator+=(char letter) { push_back(letter); }
  char *c_str() { push_back(0); return items; }
};

template <class A, class B> struct pair {
  A first;
  B second;
  template <class C> pair(A first, C second) : first(first), second(second) {}
  bool operator<(const pair &other) { return first != other.first ? first < other.first : second < other.second; }
};

template <class T> struct priority_queue : vector<T> {
  using vector<T>::items, vector<T>::length;
  T top() { return items[0]; }
  void push(T item) {
    this->push_back(item);
    for (size_t at = length - 1; at > 0 && items[(at - 1) / 2] < items[at]; at = (at - 1) / 2)
      swap(items[(at - 1) / 2], items[at]);
  }
  void pop() {
    items[0] = items[--length];
    for (size_t at = 0, child; (child = 2 * at + 1) < length; at = child) {
      if (child + 1 < length && items[child] < items[child + 1]) child++;
      if (!(items[at] < items[child])) break;
      swap(items[at], items[child]);
    }
  }
};

// An array of 2^24 zeros that keeps its used parts together: page faults are half of the plain one's run time.
struct SparseArray {
  int blocks, blockOf[1 << 18], values[(1 << 18) + 1][64];
  int &operator[](int index) {
    int &block = blockOf[index / 64];
    if (block == 0) block = ++blocks;
    return values[block][index % 64];
  }
};
