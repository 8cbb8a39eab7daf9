import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { c, languageCalled, machineOf, runOn, trialOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const C = languageCalled("c");
const CPP = languageCalled("cpp");
const RESIDENT = { memoryKib: 64 * 1024 };
const DECLARED = { ...RESIDENT, countsDeclared: true };

const array = (mib) => `volatile char a[(int)(${mib} * 1048576)];`;
const reserve = (mib) => `{ char *volatile p = malloc(${mib} * 1048576); free(p); }`;

describeWith([...SANDBOX, "g++", "fpc", "go", "python3"], "what a contest's rules turn on", () => {
  const machine = machineOf();
  afterAll(() => machine.close());
  const run = (language, source, conditions) => runOn(machine, language, source, trialOf("", conditions));

  describe("declared memory", () => {
    it("names large static arrays, and counts them only where asked", async () => {
      const source = c("a[0] = 1;", array(100));
      const [lenient, strict] = [await run(C, source, RESIDENT), await run(C, source, DECLARED)];
      expect([lenient.ending, Math.floor(lenient.declaredKib / 1024)]).toEqual(["finished", 100]);
      expect(strict).toMatchObject({ ending: "out-of-memory", detail: expect.stringContaining("take 101 MiB") });
      expect(strict.declaredKib).toBeUndefined();
    });

    it.each([
      ["a heap that was freed again", C, c(reserve(66))],
      ["arrays and heap together", C, c(`a[0] = 1; ${reserve(33)}`, array(33))],
      ["many small blocks", C, c("for (int i = 0; i < 700; i++) { char *volatile p = malloc(100000); }")],
      ["a program that then crashes", C, c(`${reserve(66)} abort();`)],
      ["a program that then runs out of time", C, c(`${reserve(66)} for (;;);`)],
      ["Pascal's heap", languageCalled("pascal"), "var p: pointer; begin getmem(p, 70000000) end."],
    ])("counts %s", async (_, language, source) => {
      const detail = expect.stringMatching(/^reserved 6\d MiB, more than the limit of 64 MiB/);
      expect(await run(language, source, { ...DECLARED, cpuMs: 200 })).toMatchObject({
        ending: "out-of-memory",
        detail,
      });
      expect((await run(language, source, { ...RESIDENT, cpuMs: 200 })).ending).not.toBe("out-of-memory");
    });

    it.each([
      ["C++'s libraries", CPP, `#include <iostream>\n${array(63.9)}\nint main() { std::cout << a[0]; }`],
      ["blocks that follow each other", C, c(reserve(63) + reserve(63))],
      [
        "a thread's stack and arena",
        C,
        c(
          "pthread_t t; assert(!pthread_create(&t, 0, f, 0)); pthread_join(t, 0);",
          "void *f(void *p) { return malloc(9); }",
        ),
      ],
      ["a child process", C, c(`a[0] = 1; assert(system("exit 3") == 3 << 8);`, array(40))],
      ["Go's runtime", languageCalled("go"), "package main\nfunc main() { println(len(make([]byte, 1<<20))) }"],
      ["an interpreter", languageCalled("python"), "import mmap\nmmap.mmap(-1, 1 << 27)"],
    ])("does not count %s", async (_, language, source) => {
      expect(await run(language, source, DECLARED)).toMatchObject({ ending: "finished" });
    });

    it("counts it with no sandbox too", async () => {
      const bare = machineOf({ sandbox: "none" });
      onTestFinished(() => bare.close());
      const endingOf = async (mib) => (await runOn(bare, C, c(reserve(mib)), trialOf("", DECLARED))).ending;
      expect([await endingOf(63), await endingOf(66)]).toEqual(["finished", "out-of-memory"]);
    });

    it("still takes a program's own signal for a crash", async () => {
      expect(await run(C, c("raise(SIGTERM);"), DECLARED)).toMatchObject({ ending: "crashed" });
    });
  });

  it("says of a compile error whether the source is valid C++14", async () => {
    const source = "#include <iterator>\nusing namespace std;\nint size;\nint main() { return size; }";
    expect(await run(CPP, source)).toMatchObject({
      compilesAsCpp14: true,
      message: expect.stringMatching(/^the source compiles as C\+\+14.*\n[\s\S]*ambiguous/),
    });
    const others = [
      await run(CPP, `${source} oops`),
      await run(CPP, source.replace("main", "mian")),
      await run(languageCalled("cpp", { cpp: { flags: ["-std=c++20"] } }), source),
    ];
    for (const other of others)
      expect(other).toEqual({ kind: "compile-error", message: expect.stringMatching(/error/) });
  });

  it.each([
    ["#ifndef ONLINE_JUDGE", "snake", ["-DONLINE_JUDGE"], "ONLINE_JUDGE is defined here, which leaves out"],
    ["#if defined(ONLINE_JUDGE)", "snake", [], "ONLINE_JUDGE is not defined here, which leaves out"],
    ["#ifdef ONLINE_JUDGE\n#else", "mine", [], "ONLINE_JUDGE is not defined here, which brings in"],
    ["#if !defined ONLINE_JUDGE", "mine", [], "ONLINE_JUDGE is not defined here, which brings in"],
    ["#ifndef ONLINE_JUDGE", "mine", ["-DONLINE_JUDGE"], /^(?!.*ONLINE_JUDGE).*standard output/],
  ])("names the guard only where it is the cause: %j, %s.out, %j", async (guard, name, flags, hint) => {
    const source = c(`${guard}\nfreopen("${name}.out", "w", stdout);\n#endif`);
    expect((await run(languageCalled("c", { c: { flags } }), source, { io: "files" })).hint).toMatch(hint);
  });
});
