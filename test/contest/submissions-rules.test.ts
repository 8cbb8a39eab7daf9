import { describe, expect, it } from "vitest";
import { folder, under, zip } from "../support/files.js";
import { readSubmissions } from "./submissions-support.js";

const ADD = { add: ["1"] };
const read = (files, options, cases = ADD) => readSubmissions(folder(files), cases, options);
const misnamed = ({ works }) => Object.keys(works).filter((name) => works[name][0].program.isMisnamed);

describe("exact names", () => {
  const exact = { task: { fileNames: "exact" } };
  const bob = { "bob/add/add.py": "B" };

  it.each(["add.cpp", "add/Add.cpp", "add/add.CPP", "Add/add.cpp", "add/x/add.cpp", "add/add.cpp.txt", "add/1.out"])(
    "refuses %s, and names it",
    async (path) => {
      const { found, warnings } = await read({ [`ann/${path}`]: "A", ...bob }, exact);
      const why = expect.stringMatching(new RegExp(`^only add/add.cpp counts.*found ${path}`));
      expect([found, warnings]).toEqual([{ ann: { add: [why] }, bob: { add: "B" } }, [why]]);
    },
  );

  it("lets no other file stand in for the program, or in its way", async () => {
    const files = { "add/add.cpp": "A", "add/Add.cpp": "old", "add.cpp": "old", "add/1.out": "3" };
    expect((await read({ ...under("ann", files), ...bob }, exact)).found.ann.add).toBe("A");
    expect((await read({ ...under("ann", files), ...bob }, { ...exact, only: "outputs" })).found.ann.add).toEqual([
      "3",
    ]);
  });

  it("asks only for what the contestant could choose", async () => {
    const { found } = await read(
      {
        "ann.zip": zip({ "ann/add/add.cpp": "A" }),
        "Bo_1_assignsubmission_file/add.cpp": "B",
        "Cy_2_assignsubmission_file/Add.cpp": "C",
        [`U2_P1001_R${"0".repeat(24)}.cc`]: "D",
      },
      exact,
    );
    expect(Object.values(found).map(({ add }) => add)).toEqual([
      "A",
      "B",
      [expect.stringContaining("only add.cpp")],
      "D",
    ]);
  });

  it("marks a graded file as misnamed only where it is unusual", async () => {
    const usual = { "ann.py": "A", "bob/main.py": "B", "cy/add.py": "C" };
    expect(misnamed(await read({ ...usual, "di/Add.py": "D", "eve/add.PY": "E" }))).toEqual(["di", "eve"]);
    expect(misnamed(await read({ ...bob, "cy/add.py": "C", "di/Add/add.py": "D" }))).toEqual(["cy", "di"]);
  });
});

it("holds a source to its limit by the bytes that were handed in", async () => {
  const files = { "ann.py": "#".repeat(1024), "bob.py": `${"#".repeat(1023)}\r\n` };
  const { found, works } = await read(files, { task: { sourceLimitKib: 1 } });
  expect([found.ann.add, works.ann[0].program.bytes]).toEqual([files["ann.py"], 1024]);
  expect(found.bob.add).toBe("the source file has 1025 bytes, over the limit of 1 KiB");
});

it("takes a task's further names for its own", async () => {
  const files = { "ann/snake.cpp": "A", "ann/x.cpp": "", "bob/snake/snake.py": "B", "cy/snake1.out": "C" };
  const { found } = await read(files, { task: { aliases: ["snake"] } });
  expect(found).toEqual({ ann: { add: "A" }, bob: { add: "B" }, cy: { add: ["C"] } });
});

describe("tasks that are not graded", () => {
  const nothing = { add: ["nothing was handed in for add"] };

  it.each([
    { "ann/add.py": "A", "ann/mul.py": "", "bob/mul/main.py": "", "bob/mul/1.out": "", "bob/mul2.out": "" },
    { "add/ann.py": "A", "mul/ann.py": "", "mul/bob.py": "" },
    { "ann_add.py": "A", "ann_mul.py": "", "bob_mul.py": "" },
  ])("are passed over in silence where they were left out (%#)", async (files) => {
    const { found, warnings } = await read(files, { unchosen: ["mul"] });
    expect([found, warnings]).toEqual([{ ann: { add: "A" }, bob: nothing }, []]);
  });

  it("leave a platform's problems with no order to go by", async () => {
    const files = Object.fromEntries([1, 2].map((problem) => [`U2_P${problem}_R${"0".repeat(24)}.cc`, `${problem}`]));
    await expect(read(files, { unchosen: ["mul"] })).rejects.toThrow(/nothing says which task each is/);
    expect((await read(files, { unchosen: ["mul"], layout: "hydro:add=2" })).found).toEqual({ U2: { add: "2" } });
  });

  it("get one line where most people have them, and a misspelling keeps its own", async () => {
    const files = { "ann/add/add.py": "A", "ann/mul/mul.py": "", "bob/mul/mul.py": "", "cy/ad/ad.py": "" };
    const { found, warnings } = await read(files);
    expect(found.bob).toEqual(nothing);
    expect(warnings).toEqual([
      expect.stringContaining("most contestants have mul/,"),
      expect.stringContaining("ad/ad.py"),
    ]);
  });
});

describe("--exclude", () => {
  const files = { "r/ann/add.py": "", "r/bob/add.py": "", "r/cy/add.py": "", "all.zip": zip({ "add.py": "" }) };

  it("leaves out people, and what would confuse the layout", async () => {
    expect(Object.keys((await read(files, { exclude: ["all", "bob"] })).found)).toEqual(["ann", "cy"]);
  });

  it("refuses a name that nobody has", async () => {
    await expect(read(files, { exclude: ["all.zip", "bo"] })).rejects.toThrow(/"bo", who is not.* ann, bob, cy$/);
    await expect(read({ "ann.py": "" }, { exclude: ["ann"] })).rejects.toThrow(/leaves no contestant/);
  });
});
