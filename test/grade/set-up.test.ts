import { expect, it } from "vitest";
import { shortCaseNames } from "../../src/report/labels.js";
import { cli, gradeIn } from "../support/cli.js";
import { read, under } from "../support/files.js";
import { contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const CASES = Object.fromEntries(
  [1, 2, 3, 4].flatMap((id) => [
    [`${id}.in`, `${id}`],
    [`${id}.out`, `${id}`],
  ]),
);
const outputs = (name, texts) =>
  under(name, Object.fromEntries(texts.split(" ").map((text, at) => [`${at + 1}.out`, text])));
const doubts = ({ report }) => report.warnings.filter((warning) => warning.includes("may be wrong"));

it.each([
  ["the best agree", ["1 2 3 9", "1 2 3 9", "1 2 0 9", "1 2 0 0"], 1],
  ["only two agree", ["1 2 3 9", "1 2 3 9", "1 2 3 8"], 0],
  ["someone passes", ["1 2 3 9", "1 2 3 9", "1 2 3 9", "0 0 0 4"], 0],
  ["only weaker ones agree", ["1 2 3 9", "1 2 0 0", "1 2 0 0", "1 2 0 0"], 0],
  ["they pass nothing", ["0 0 0 0", "0 0 0 0", "0 0 0 0"], 0],
])("doubts an answer, or not, where %s", async (_, people, expected) => {
  const submissions = Object.assign({}, ...people.map((texts, index) => outputs(`p${index}x`, texts)));
  expect(doubts(await gradeIn(contestOf(submissions, CASES)))).toHaveLength(expected);
});

it("does not doubt an answer that everyone's integers are too small for", async () => {
  const submissions = Object.assign({}, ...["ann", "bo", "cy"].map((name) => outputs(name, "1 2 3 5")));
  expect(doubts(await gradeIn(contestOf(submissions, { ...CASES, "4.out": `${2 ** 32 + 5}` })))).toEqual([]);
});

describeWith([...SANDBOX, "python3"], "programs", () => {
  it("count once against an answer, where they are copies", async () => {
    const copies = Object.fromEntries(
      ["a", "b", "c"].map((name) => [`${name}.py`, `${name} = int(input())\nprint(${name} % 4)`]),
    );
    expect(doubts(await gradeIn(contestOf(copies, CASES)))).toEqual([]);
  });

  it("that wrote nothing look different from nothing handed in", async () => {
    const cwd = contestOf({ "quiet.py": "pass", "gone/1.out": "1" }, CASES);
    const { stdout } = await cli(["grade", "submissions"], { cwd });
    expect(stdout).toMatch(/gone +25 +\.--- +1 AC, 3 missing\n.*quiet +0 +NNNN +4 NO\n/);
    expect(read(cwd, "reports/latest/scoreboard.html")).toMatch(
      /gone.*<td class=missing>–\n.*quiet.*<td class=NO>NO\n/,
    );
  });
});

it("shows in a dry run which sources open the wrong file, and says nothing where the text is unclear", async () => {
  const opening = (stem) => `freopen("${stem}.in", "r", stdin); freopen("add.out", "w", stdout);`;
  const sources = {
    right: `${opening("add")} // ${opening("test")}`,
    typo: opening("ad"),
    commented: `/* ${opening("add")} */`,
    local: `#ifdef LOCAL\n${opening("test")}\n#endif\n${opening("add")}`,
    guarded: `#ifdef ONLINE_JUDGE\n${opening("add")}\n#else\n${opening("mine")}\n#endif`,
    macro: '#define F(x) freopen(#x ".in", "r", stdin)',
  };
  const submissions = Object.fromEntries(Object.entries(sources).map(([name, text]) => [`${name}/add.cpp`, text]));
  const cwd = contestOf(
    { ...submissions, "py/add.py": 'open("add.txt") # open("x.in")' },
    { ...CASES, "suite.yaml": "name: add\nio: files" },
  );
  const plan = JSON.parse((await cli(["grade", "submissions", "--dry-run", "--json"], { cwd })).stdout);
  expect(plan.warnings.map((warning) => warning.split(",")[0])).toEqual([
    "commented: add.cpp opens no file",
    'guarded: add.cpp opens "mine.in"',
    'py: add.py opens "add.txt"',
    'typo: add.cpp opens "ad.in"',
  ]);
  expect(plan.people[0]).toEqual({ name: "commented", tasks: { add: { sourceFile: "add.cpp", language: "cpp" } } });
  expect(() => read(cwd, "reports/latest/report.json")).toThrow("ENOENT");
});

it("suggests the name that most programs open", async () => {
  const cwd = contestOf({ "ann.py": 'open("apple.in")', "bo.py": 'open("apple.in", "r")', "cy.py": "" }, CASES);
  expect((await cli(["grade", "submissions", "--dry-run"], { cwd })).stderr).toContain(
    'put "name: apple" in its suite.yaml',
  );
});

it.each([
  ["airport1 airport2 airport10", "1 2 10"],
  ["a11 a12", "11 12"],
  ["data/sample/1 data/secret/1", "sample/1 secret/1"],
  ["01 02", "01 02"],
  ["big big2", "big big2"],
  ["airport1", "airport1"],
])("heads the columns of %s with %s", (ids, heads) => {
  expect(shortCaseNames({}, ids.split(" ")).join(" ")).toBe(heads);
});
