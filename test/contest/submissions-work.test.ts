import { describe, expect, it } from "vitest";
import { folder, under } from "../support/files.js";
import { readSubmissions } from "./submissions-support.js";

/** What ann is graded on, in a contest that has someone else too. */
async function readAnn(files, cases, options) {
  const root = folder({ ...under("ann", files), "bob/snake.cpp": "B" });
  const { found, warnings, works } = await readSubmissions(root, cases, options);
  expect(Object.keys(found)).toEqual(["ann", "bob"]);
  return { work: found.ann, said: warnings.join("\n"), program: works.ann[0].program, works: works.ann };
}

describe("several tasks", () => {
  const tasks = { snake: ["1", "2"], sort: ["1", "2"] };
  const nothing = Array(2).fill("nothing was handed in for sort");

  it.each(["sort.cpp", "Sort.CPP", "sort/sort.cpp", "sort/main.cpp", "day1/sort/src/main.cpp", "snake/sort.cpp"])(
    "takes %s for sort",
    async (path) => {
      expect(await readAnn({ "snake.py": "1", [path]: "2" }, tasks)).toMatchObject({
        work: { snake: "1", sort: "2" },
        said: "",
      });
    },
  );

  it.each([
    "sort/2.out",
    "sort2.out",
    "Sort_02.ans",
    "sort/sort2.out",
    "out/sort2.out",
    "sort/2/output.txt",
    "sort/output_002.txt",
  ])("takes %s for case 2 of sort", async (path) => {
    expect(await readAnn({ "snake/2.out": "1", [path]: "2" }, tasks)).toMatchObject({
      work: { snake: ["absent", "1"], sort: ["absent", "2"] },
      said: "",
    });
  });

  it("grades no file for a task that it does not name, and says what was expected", async () => {
    const { work, said } = await readAnn({ "snake.py": "1", "main.cpp": "2", "1.out": "3", "tree/tree.py": "" }, tasks);
    expect(work).toEqual({ snake: "1", sort: nothing });
    expect(said).toMatch(/1.out could answer snake\/1, sort\/1[\s\S]*no task matches main.cpp, tree\/tree.py/);
  });

  it("prefers the source in the task's own folder to a copy in another's", async () => {
    const files = { "snake/snake.cpp": "1", "sort/sort.cpp": "2", "sort/snake.cpp": "old" };
    expect((await readAnn(files, tasks)).work).toEqual({ snake: "1", sort: "2" });
  });

  it("blames a broken archive only for its own task", async () => {
    const { work } = await readAnn({ "snake.zip": "junk" }, tasks);
    expect(work).toEqual({ snake: Array(2).fill(expect.stringContaining("snake.zip cannot be read")), sort: nothing });
  });

  it("leaves a large output on disk", async () => {
    const { works } = await readAnn({ "sort/1.out": "1 ".repeat(100_000) }, tasks);
    expect(works[1].read(0, 2 ** 20).content).toEqual(expect.objectContaining({ length: 200_000, refusesLinks: true }));
  });
});

describe("which file is the program", () => {
  it.each([
    [{ "main.py": "P", "gen.py": "" }, "P", "main.py is graded, not gen.py"],
    [{ "main.py": "P", "grid.py": "" }, "P", "main.py is graded, not grid.py"],
    [{ "main.py": "P", "venv/lib/snake.py": "", "node_modules/a/main.py": "" }, "P", /^$/],
    [{ "src/main.py": "P", "tests/main.py": "", "test_snake.py": "" }, "P", "src/main.py is graded"],
    [{ "bfs.cpp": "P", "brute.cpp": "" }, "P", "bfs.cpp is graded, not brute.cpp"],
    [{ "ann.py": "P" }, "P", /^$/],
    [{ "tree.py": "P" }, "P", "tree.py is not named snake"],
    [{ "snake.py": "P", "01.out": "1", "02.out": "2" }, "P", "snake.py is graded, not 01.out, 02.out"],
    [{ "bfs.py": "P", "01.out": "1" }, "P", "bfs.py is graded, not 01.out"],
    [{ "check.py": "", "01.out": "1" }, ["1", "absent"], "the outputs are graded, not check.py"],
    [{ "bfs.py": "", "01.out": "1", "02.out": "2" }, ["1", "2"], "the outputs are graded, not bfs.py"],
    [{ "snake.kt": "", "01.out": "1" }, ["1", "absent"], "the outputs are graded, not snake.kt"],
    [{ "snake.kt": "", "main.py": "P" }, "P", "main.py is graded, not snake.kt"],
    [
      { "snake.kt": "", "gen.py": "" },
      expect.stringContaining("Kotlin (.kt) is not set up"),
      '"languages" in suite.yaml',
    ],
    [{ "snake.v": "" }, expect.stringContaining("no language is set up for .v"), "snake.v"],
    [{ "snake/未命名1.cpp": "P" }, "P", "未命名1.cpp is not named snake"],
    [{ "snake.py": " \r\n" }, "the source file is empty", /^$/],
    [
      { "snake.exe": "" },
      Array(2).fill("nothing was handed in for snake, only snake.exe"),
      "no case matches snake.exe",
    ],
  ])("among %j", async (files, work, warning) => {
    expect(await readAnn(files)).toMatchObject({ work, said: expect.stringMatching(warning) });
  });

  it("keeps the extension as written, and names what came with the program", async () => {
    const { program } = await readAnn({ "src/snake.C": "P", "src/util.h": "" });
    expect(program).toMatchObject({ path: "src/snake.C", extension: ".C", companions: ["src/util.h"] });
  });

  it("grades one kind of work on request", async () => {
    const root = folder({ "both/snake.py": "P", "both/01.out": "O", "outputs/01.out": "O", "program.py": "P" });
    const leftOut = (text) => [expect.stringContaining(text)];
    expect((await readSubmissions(root, ["01"], { only: "outputs" })).found).toEqual({
      both: ["O"],
      outputs: ["O"],
      program: leftOut("--only outputs leaves out program.py"),
    });
    expect((await readSubmissions(root, ["01"], { only: "programs" })).found).toEqual({
      both: "P",
      outputs: leftOut("--only programs leaves out 01.out"),
      program: "P",
    });
  });
});
