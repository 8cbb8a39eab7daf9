import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { locate } from "../../scripts/test-tools.js";
import { cacheBuilds } from "../../src/grade/cache/builds.js";
import { Store } from "../../src/grade/cache/store.js";
import { listLanguages } from "../../src/run/languages/languages.js";
import { Machine } from "../../src/run/machine.js";
import { precompiledHeader } from "../../src/run/precompiled/header.js";
import { newCache } from "../support/caches.js";
import { gradeIn, verdictsOf } from "../support/cli.js";
import { folder, LINE } from "../support/files.js";
import { contestOf, scriptedTool } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const INCLUDE = "#include <bits/stdc++.h>\n";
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
    .filter((path) => statSync(path).size > 2 ** 20);
}

const buildsIn = (cache) => cacheBuilds(new Store(cache, expect.unreachable));
const emptyBuilds = () => buildsIn(newCache());

/** What a fresh machine makes of each source. Only the header is kept. */
async function compileAll(sources, builds, { language = cppWith(), jobs = 2 } = {}) {
  const machine = new Machine({ sandbox: "bubblewrap", jobs, builds: { ...builds, keep() {} }, secrets: [] });
  onTestFinished(() => machine.close());
  const files = { io: "either", inputFile: "a.in", outputFile: "a.out" };
  await machine.prepare([language], { cpuMs: 1000, memoryKib: 65_536, outputBytes: 1024, ...files });
  const programs = sources.map((source) => ({ language, source }));
  // As in grading, the machine hears of all the sources before it compiles the first.
  await Promise.all(programs.map((program) => machine.execute({ program, trials: [], onOutcome() {} })));
  return Promise.all(programs.map((program) => machine.compile(program)));
}

/** Its warning tells that its compile was given the header. */
const TELLING = `${INCLUDE}#if __has_include(<bits/stdc++.h.gch>)\n#warning given\n#endif\nint main() {}`;
const returning = (number) => `${INCLUDE}int main() { return ${number}; }`;
const warnedOf = (main) => `${INCLUDE}using namespace std;\nint fill() { printf("%d"); }\n${main}`;

/** With one job, so many sources are then enough, and they all wait for the file. */
function makeAfter(recipe, sources) {
  const spy = vi.spyOn(recipe, "paysAfter", "get").mockReturnValue(sources);
  onTestFinished(() => spy.mockRestore());
}

describeWith([...SANDBOX, "g++"], "the real bits/stdc++.h, precompiled", () => {
  it("changes no binary or warning", async () => {
    const source = warnedOf('int main() { std::map<int, std::string> m{{1, "1 R"}}; std::cout << m[1]; }\n');
    const [ordinary] = await compileAll([source], emptyBuilds());
    expect(ordinary).toMatchObject({ kind: "built", warnings: expect.any(String) });
    makeAfter(precompiledHeader, 1);
    const [telling, served] = await compileAll([TELLING, source], emptyBuilds(), { jobs: 1 });
    expect(telling.warnings).toMatch(/given/);
    expect(served).toEqual(ordinary);
  });

  it("serves C++14 too", async () => {
    const language = cppWith({ flags: ["-O2", "-std=c++14", "-Winvalid-pch"] });
    const cache = newCache();
    makeAfter(precompiledHeader, 1);
    const [{ warnings }] = await compileAll([TELLING], buildsIn(cache), { language, jobs: 1 });
    expect(largeFilesIn(cache)).toHaveLength(1);
    expect(warnings).toMatch(/^(?![\s\S]*invalid-pch)[\s\S]*given/);
  });
});

/** Stands for bits/stdc++.h, which takes thirty times as long to compile. */
const SMALL_HEADER = `#include <cassert>
#include <cstdio>
#ifndef SMALL_HEADER
#define SMALL_HEADER
namespace std {
template <class T> void data(T);
inline void answer(int moves) { for (int i = 0; i < moves; i++) puts("1 R"); }
}
#endif
#ifndef _GLIBCXX_FUTURE
namespace std { template <class T> class future; }
#endif
`;

describeWith([...SANDBOX, "g++"], "the precompiled header", () => {
  beforeAll(() => {
    const script = `exec ${locate("g++")} -isystem "\${0%/bin/*}/include" "$@"`;
    const { prefix } = scriptedTool("g++", script, { "include/bits/stdc++.h": SMALL_HEADER });
    vi.stubEnv("PATH", `${prefix}/bin:${process.env.PATH}`);
    return () => vi.unstubAllEnvs();
  });

  const MAIN = "int main(int count, char **) { std::answer(count); }\n";
  const cache = newCache();
  const grade = async (sources, settings = "") => {
    const root = contestOf(sources, { "1.in": LINE, "suite.yaml": settings });
    return (await gradeIn(root, ["--jobs", "1"], { env: { SNAKE_JUDGE_CACHE: cache } })).report;
  };
  let serial = 0;
  const pupils = (count) =>
    Object.fromEntries(
      Array.from({ length: count }, () => [`p${serial}.cpp`, `${INCLUDE}int n = ${serial++};\n${MAIN}`]),
    );

  const WITH = buildsIn(cache);
  const isGiven = async (...how) => /given/.test((await compileAll([TELLING], ...how))[0].warnings ?? "");

  it("is made only for a class that earns it back", async () => {
    await grade(pupils(1));
    expect(largeFilesIn(cache)).toEqual([]);
    expect(Object.values(verdictsOf(await grade(pupils(4))))).toEqual(Array(4).fill("AC"));
    expect([largeFilesIn(cache).length, await isGiven(WITH)]).toEqual([1, true]);
  });

  it("is made while another core compiles without it", async () => {
    const ownCache = newCache();
    await compileAll([1, 2, 3, 4, 5, 6].map(returning), buildsIn(ownCache));
    // The other core may finish the sources before the header is made.
    await expect.poll(() => largeFilesIn(ownCache)).toHaveLength(1);
    expect(await isGiven(buildsIn(ownCache))).toBe(true);
  });

  it("changes no binary, warning or error", async () => {
    const sources = [
      warnedOf(MAIN),
      `${INCLUDE}${INCLUDE}${MAIN}`,
      `${INCLUDE}using namespace std;\nint data; int main() { return data; }`,
      `${INCLUDE}using namespace std;\nint future; int main() { return future; }`,
      `#define NDEBUG\n${INCLUDE}int main() { assert(0); }`,
      `#pragma GCC optimize("O0")\n${INCLUDE}${MAIN}`,
    ];
    const ordinary = [
      ...(await compileAll(sources.slice(0, 3), emptyBuilds())),
      ...(await compileAll(sources.slice(3), emptyBuilds())),
    ];
    expect(ordinary.map(({ kind }) => kind === "built")).toEqual([true, true, false, false, true, true]);
    expect(await compileAll(sources, WITH)).toEqual(ordinary);
  });

  it("is not used with other flags, or once a header that it was made from has changed", async () => {
    expect(await isGiven(WITH, { language: cppWith({ flags: ["-O1"] }) })).toBe(false);
    const header = join(folder({ cstdio: "" }), "cstdio");
    const findLarge = (key) => {
      const kept = WITH.findLarge(key);
      expect(kept.madeFrom).toContainEqual(expect.stringMatching(/\/cstdio$/));
      return { ...kept, madeFrom: kept.madeFrom.map((path) => (path.endsWith("/cstdio") ? header : path)) };
    };
    expect(await isGiven({ ...WITH, findLarge })).toBe(false);
  });

  it("costs nobody a verdict when it is damaged", async () => {
    const [path] = largeFilesIn(cache);
    const whole = WITH.findLarge;
    let kept = null;
    await isGiven({ ...WITH, findLarge: (key) => (kept = whole(key)) });
    // GCC checks only the start, and so takes the rest for good.
    writeFileSync(path, readFileSync(path).fill(0xff, 2 ** 16));
    expect(await isGiven(WITH)).toBe(false);
    // Damage after the checksum was read makes the compiler fail, and the source is compiled again without it.
    const [build] = await compileAll([TELLING], { ...WITH, findLarge: () => kept });
    expect([build.kind, build.warnings]).toEqual(["built", undefined]);
  });
});

describeWith([...SANDBOX, "javac"], "javac's archive", () => {
  it("is made for a class, and leaves verdicts and messages as they are", async () => {
    const source = (number) =>
      `class A { public static void main(String[] s) { System.out.println("1 R"); } } // ${number}`;
    // With the one that does not compile, they are just enough.
    const sources = [0, 1, 2, 3, 4].map((number) => [`p${number}.java`, source(number)]);
    const cache = newCache();
    const root = contestOf({ ...Object.fromEntries(sources), "z.java": "class A { int x = y; }" });
    const { report, results } = await gradeIn(root, ["--jobs", "1", "--time-limit", "5"], {
      env: { SNAKE_JUDGE_CACHE: cache },
    });
    expect([largeFilesIn(cache).length, ...Object.values(verdictsOf(report))]).toEqual([
      1,
      ...Array(5).fill("AC"),
      "CE",
    ]);
    expect(report.submissions.filter((each) => each.compilerMessages)).toEqual([]);
    expect(results.z[0].message).toMatch(/^Main.java:1: error/);
  });
});
