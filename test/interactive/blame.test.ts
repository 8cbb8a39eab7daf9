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

  it("stops the wall clock while the interactor sleeps, also for an ordinary user", async () => {
    const endings = { ...SLOW_ENDINGS, "a program that looks for the jury's files": ["rA", "pw", "AC"] };
    const root = contestOf({ "p.c": PROGRAM }, casesOf(endings));
    const graded = await gradeIn(root, [...UNDER_LOAD, "--out", `${root}/out`], asOrdinaryUser());
    for (const name of Object.keys(endings)) expectEnding(graded.results.p, endings, name);
  });
});
