import { beforeAll, expect, it } from "vitest";
import { asOrdinaryUser, gradeIn } from "../support/cli.js";
import { contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";
import { casesOf, ENDINGS, PROGRAM, SLOW_ENDINGS } from "./endings.js";

/** More jobs than cores, so that the two sides run in any order. */
const UNDER_LOAD = ["--jobs", "6"];
const COPIES = Number(process.env.SNAKE_TEST_REPEATS ?? 2);

function expectEnding(results, endings, name) {
  const [, , verdict, words] = endings[name];
  const own = results.filter((result) => result.case.startsWith(`${Object.keys(endings).indexOf(name)}-`));
  expect(own.length).toBeGreaterThan(0);
  for (const result of own)
    expect(result).toMatchObject({ verdict, ...(words && { message: expect.stringContaining(words) }) });
}

describeWith(SANDBOX, "the order of blame", () => {
  let results = [];
  beforeAll(async () => {
    const root = contestOf({ "p.c": PROGRAM }, casesOf(ENDINGS, COPIES));
    results = (await gradeIn(root, UNDER_LOAD)).results.p;
  }, 150_000 * COPIES);

  it.each(Object.keys(ENDINGS))("%s", (name) => expectEnding(results, ENDINGS, name));

  it("counts only the program's own time and memory", () => {
    const index = Object.keys(ENDINGS).indexOf("an interactor that takes time and memory");
    const { cpuMs, memoryKib } = results.find((result) => result.case === `${index}-0`);
    expect(cpuMs).toBeLessThan(200);
    expect(memoryKib).toBeLessThan(16 * 1024);
  });

  it("stops a program that is rejected, so that its loop sets no time limit", () => {
    const index = Object.keys(ENDINGS).indexOf("a rejection, then a loop");
    expect(results.find((result) => result.case === `${index}-0`).cpuMs).toBeLessThan(200);
  });

  it(
    "gives WA whatever the program then does, also where it is not stopped",
    async () => {
      const endings = Object.fromEntries(Object.entries(ENDINGS).filter(([name]) => name.startsWith("a rejection")));
      const cases = casesOf(endings, COPIES);
      const underTestlib = {
        "suite.yaml": cases["suite.yaml"].replace("kattis", "testlib"),
        "interactor.c": cases["interactor.c"].replace("exit(43)", "exit(1)"),
      };
      const graded = await gradeIn(contestOf({ "p.c": PROGRAM }, { ...cases, ...underTestlib }), UNDER_LOAD);
      for (const name of Object.keys(endings)) expectEnding(graded.results.p, endings, name);
    },
    30_000 * COPIES + 120_000,
  );

  it("stops the wall clock while the interactor sleeps, also for an ordinary user", async () => {
    const endings = { ...SLOW_ENDINGS, "a program that looks for the jury's files": ["rA", "pw", "AC"] };
    const root = contestOf({ "p.c": PROGRAM }, casesOf(endings));
    const graded = await gradeIn(root, [...UNDER_LOAD, "--out", `${root}/out`], asOrdinaryUser());
    for (const name of Object.keys(endings)) expectEnding(graded.results.p, endings, name);
  });
});
