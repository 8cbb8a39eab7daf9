import { closeSync, openSync, readdirSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { cacheBuilds } from "../../src/grade/cache/builds.js";
import { Store } from "../../src/grade/cache/store.js";
import { listLanguages } from "../../src/run/languages/languages.js";
import { Machine } from "../../src/run/machine.js";
import { precompiledHeader } from "../../src/run/precompiled/header.js";
import { gradeIn, verdictsOf } from "../support/cli.js";
import { folder, LINE } from "../support/files.js";
import { contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const INCLUDE = "#include <bits/stdc++.h>\n";
const MAIN = 'int main() { std::map<int, std::string> m{{1, "1 R"}}; std::cout << m[1]; }\n';
const cppWith = (settings = {}) => listLanguages({ cpp: settings })[0];

it.each([
  [INCLUDE, true],
  [`// a pupil?\n\n/* two\n * lines */ #  include<bits/stdc++.h>\n#define int long long\n`, true],
  ['#include "bits/stdc++.h"\n', true],
  ["#include <cstdio>\n", false],
  [`#include <cstdio>\n${INCLUDE}`, false],
  [`#pragma GCC optimize("O3")\n${INCLUDE}`, false],
  [`#define NDEBUG\n${INCLUDE}`, false],
  [`/* ${INCLUDE} */`, false],
  [`/* a */ int x; /* b */ ${INCLUDE}`, false],
  [`// joined \\\n${INCLUDE}`, false],
  [`/* joined *\\\n/ int x; /* */\n${INCLUDE}`, false],
  [`${INCLUDE}int future;`, false],
])("offers the precompiled header to %j: %s", (source, isOffered) => {
  expect(precompiledHeader.suits(source)).toBe(isOffered);
});

it.each([
  [{}, "g++ (Debian) 12.2.0", true],
  [{ flags: ["-O0", "-std=c++20", "-D_GLIBCXX_DEBUG", "-lm"] }, "g++ (Debian) 12.2.0", true],
  [{ flags: ["-include", "own.h"] }, "g++ (Debian) 12.2.0", false],
  [{ flags: ["-I/opt/include"] }, "g++ (Debian) 12.2.0", false],
  [{ compile: ["clang++", "{source}"] }, "clang++ 0123", false],
  [{}, "Apple clang version 15", false],
])("makes one for %j under %s: %s", (settings, version, isMade) => {
  expect(precompiledHeader.fits({ language: cppWith(settings), version })).toBe(isMade);
});

function largeFilesIn(cache) {
  return readdirSync(cache, { recursive: true })
    .map((name) => join(cache, name))
    .filter((path) => statSync(path).size > 2 ** 22);
}

describeWith([...SANDBOX, "g++"], "the precompiled header", () => {
  const cache = folder();
  const store = new Store(cache, expect.unreachable);
  const grade = async (sources, settings = "") => {
    const root = contestOf(sources, { "1.in": LINE, "suite.yaml": settings });
    return (await gradeIn(root, ["--jobs", "1"], { env: { SNAKE_JUDGE_CACHE: cache } })).report;
  };
  let serial = 0;
  const pupils = (count) =>
    Object.fromEntries(
      Array.from({ length: count }, () => [`p${serial}.cpp`, `${INCLUDE}int n = ${serial++};\n${MAIN}`]),
    );

  const machines = [];
  afterAll(() => Promise.all(machines.map((machine) => machine.close())));
  /** What a fresh machine makes of each source, and whether its compile was given the header. */
  async function compileAll(sources, builds, language = cppWith()) {
    const machine = new Machine({ sandbox: "bubblewrap", jobs: 2, builds: { ...builds, keep() {} }, secrets: [] });
    machines.push(machine);
    const files = { io: "either", inputFile: "a.in", outputFile: "a.out" };
    await machine.prepare([language], { cpuMs: 1000, memoryKib: 65_536, outputBytes: 1024, ...files });
    return Promise.all(sources.map((source) => machine.compile({ language, source })));
  }
  const WITH = cacheBuilds(store);
  const WITHOUT = cacheBuilds(new Store(undefined, expect.unreachable));
  const TELLING = `${INCLUDE}#if __has_include(<bits/stdc++.h.gch>)\n#warning given\n#endif\n${MAIN}`;
  const isGiven = async (...how) => /given/.test((await compileAll([TELLING], ...how))[0].warnings ?? "");

  it("is made only for a class that earns it back", async () => {
    await grade(pupils(1));
    expect(largeFilesIn(cache)).toEqual([]);
    expect(Object.values(verdictsOf(await grade(pupils(4))))).toEqual(Array(4).fill("AC"));
    expect([largeFilesIn(cache).length, await isGiven(WITH)]).toEqual([1, true]);
  });

  it("changes no binary, warning or error", async () => {
    const sources = [
      `${INCLUDE}using namespace std;\nint fill() { printf("%d"); }\n${MAIN}`,
      `${INCLUDE}using namespace std;\nint data; int main() { return data; }`,
      `${INCLUDE}using namespace std;\nint future; int main() { return future; }`,
      `#define NDEBUG\n${INCLUDE}int main() { assert(0); }`,
      `#pragma GCC optimize("O0")\n${INCLUDE}${MAIN}`,
      `${INCLUDE}${INCLUDE}${MAIN}`,
    ];
    const ordinary = [
      ...(await compileAll(sources.slice(0, 3), WITHOUT)),
      ...(await compileAll(sources.slice(3), WITHOUT)),
    ];
    expect(ordinary.map(({ kind }) => kind === "built")).toEqual([true, false, false, true, true, true]);
    expect(await compileAll(sources, WITH)).toEqual(ordinary);
  });

  it("serves C++14 too", async () => {
    const language = cppWith({ flags: ["-O2", "-std=c++14", "-Winvalid-pch"] });
    const sources = [1, 2, 3, 4, 5, 6].map((number) => `${INCLUDE}int main() { return ${number}; }`);
    const ownCache = folder();
    const own = cacheBuilds(new Store(ownCache, expect.unreachable));
    await compileAll(sources, own, language);
    // The other core may finish the sources before the header is made.
    await expect.poll(() => largeFilesIn(ownCache)).toHaveLength(1);
    const [{ warnings }] = await compileAll([TELLING], own, language);
    expect(warnings).toMatch(/^(?![\s\S]*invalid-pch)[\s\S]*given/);
  });

  it("is not used with other flags, or once a header that it was made from has changed", async () => {
    expect(await isGiven(WITH, cppWith({ flags: ["-O1"] }))).toBe(false);
    const header = join(folder({ vector: "" }), "vector");
    const findLarge = (key) => {
      const kept = WITH.findLarge(key);
      expect(kept.madeFrom).toContainEqual(expect.stringMatching(/\/vector$/));
      return { ...kept, madeFrom: kept.madeFrom.map((path) => (path.endsWith("/vector") ? header : path)) };
    };
    expect(await isGiven({ ...WITH, findLarge })).toBe(false);
  });

  it("costs nobody a verdict when it is damaged", async () => {
    const [path] = largeFilesIn(cache);
    const whole = WITH.findLarge;
    let kept = null;
    await isGiven({ ...WITH, findLarge: (key) => (kept = whole(key)) });
    const descriptor = openSync(path, "r+");
    writeSync(descriptor, Buffer.alloc(2 ** 25, 0xff), 0, 2 ** 25, 2 ** 22);
    closeSync(descriptor);
    expect(await isGiven(WITH)).toBe(false);
    // Damage after the checksum was read makes the compiler fail, and the source is compiled again without it.
    expect(await compileAll([INCLUDE + MAIN], { ...WITH, findLarge: () => kept })).toMatchObject([{ kind: "built" }]);
  });
});

describeWith([...SANDBOX, "javac"], "javac's archive", () => {
  it("is made for a class, and leaves verdicts and messages as they are", async () => {
    const source = (number) =>
      `class A { public static void main(String[] s) { System.out.println("1 R"); } } // ${number}`;
    const sources = [0, 1, 2, 3, 4, 5].map((number) => [`p${number}.java`, source(number)]);
    const cache = folder();
    const root = contestOf({ ...Object.fromEntries(sources), "z.java": "class A { int x = y; }" });
    const { report, results } = await gradeIn(root, ["--jobs", "1", "--time-limit", "5"], {
      env: { SNAKE_JUDGE_CACHE: cache },
    });
    expect([largeFilesIn(cache).length, ...Object.values(verdictsOf(report))]).toEqual([
      1,
      ...Array(6).fill("AC"),
      "CE",
    ]);
    expect(report.submissions.filter((each) => each.compilerMessages)).toEqual([]);
    expect(results.z[0].message).toMatch(/^Main.java:1: error/);
  });
});
