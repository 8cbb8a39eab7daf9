import { join } from "node:path";
import { Random } from "../../src/snake/generate/random.js";
import { put } from "./measure.js";

// The task is to count the pairs of numbers that are out of order. The slow programs are slow by the CPU clock, so that
// the mix of verdicts and of close calls is the same on any machine.

export const LIMIT_MS = 1000;
const SIZES = [...Array(4).fill(100), ...Array(4).fill(5000), ...Array(12).fill(100_000)] as number[];
const ENDLESS = 60_000;

interface Kind {
  readonly people: number;
  /** C++, over the size `n` and the case's `number`: the CPU time to take, in milliseconds. */
  readonly takes?: string;
  /** C++ that runs before `answer` is printed. */
  readonly slip?: string;
}

const NEAR_THE_LIMIT = "n > 5000 ? 625 + 50 * (number - 9) : 0";
const QUADRATIC = `n > 5000 ? ${ENDLESS} : n / 40`;

const KINDS: readonly Kind[] = [
  { people: 10 },
  { people: 9, takes: QUADRATIC },
  { people: 6, slip: "if (n > 100) answer++;" },
  { people: 6, takes: `n > 100 ? ${ENDLESS} : 0` },
  { people: 4, slip: "if (n > 5000) abort();" },
  { people: 2, takes: QUADRATIC, slip: "answer++;" },
  { people: 1, takes: NEAR_THE_LIMIT },
  { people: 1, takes: NEAR_THE_LIMIT, slip: "answer++;" },
  { people: 1, slip: "if (n > 5000) return 0; answer++;" },
];

const SOME_HEADERS = ["cstdio", "cstdlib", "ctime", "vector", "algorithm"];

function sourceOf({ takes = "0", slip = "" }: Kind, person: number): string {
  const headers = person % 4 === 3 ? SOME_HEADERS : ["bits/stdc++.h"];
  return `${headers.map((header) => `#include <${header}>\n`).join("")}using namespace std;
// person ${person}
int main() {
  int n, number;
  if (scanf("%d %d", &n, &number) != 2) return 1;
  vector<int> values(n), seen(n + 1);
  for (int &value : values) if (scanf("%d", &value) != 1) return 1;
  vector<int> sorted = values;
  sort(sorted.rbegin(), sorted.rend());
  long long answer = 0;
  for (int value : values) {
    int larger = lower_bound(sorted.begin(), sorted.end(), value, greater<int>()) - sorted.begin();
    for (int i = larger; i > 0; i -= i & -i) answer += seen[i];
    for (int i = larger + 1; i <= n; i += i & -i) seen[i]++;
  }
  while (clock() * 1000.0 / CLOCKS_PER_SEC < (${takes})) for (volatile int i = 0; i < 200000; i++);
  ${slip}
  printf("%lld\\n", answer);
}
`;
}

/** Writes class/, cases/ without their answers, and model.cpp. Gives the sources' paths. */
export function writeTimeoutContest(folder: string): string[] {
  for (const [index, size] of SIZES.entries()) {
    const random = new Random(index);
    const values = Array.from({ length: size }, () => random.between(100_000_000, 999_999_999));
    put(join(folder, `cases/${index + 1}.in`), `${size} ${index + 1}\n${values.join(" ")}\n`);
  }
  put(join(folder, "cases/suite.yaml"), `name: pairs\nchecker: tokens\ntimeLimit: ${LIMIT_MS / 1000}\n`);
  put(join(folder, "model.cpp"), sourceOf({ people: 1 }, 3));
  const kinds = KINDS.flatMap((kind) => Array<Kind>(kind.people).fill(kind));
  return kinds.map((kind, index) => {
    // A stride that shares no factor with the class's size spreads each kind through the alphabet.
    const person = (7 * index) % kinds.length;
    const path = join(folder, `class/p${person}/pairs.cpp`);
    put(path, sourceOf(kind, person));
    return path;
  });
}
