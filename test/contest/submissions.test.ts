import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { GBK_NAME } from "../support/encodings.js";
import { folder, under, zip } from "../support/files.js";
import { readSubmissions } from "./submissions-support.js";

describe("names", () => {
  it.each([
    "01.out",
    "01.OUT",
    "01.ans",
    "01.txt",
    "01.out.txt",
    "1.out",
    "snake1.out",
    "Snake_01.Out",
    "out/01.out",
    "01/output.txt",
  ])("takes %s for case 01", async (name) => {
    const litter = {
      "._01.out": "x",
      ".DS_Store": "x",
      "Thumbs.db": "x",
      "01.out~": "x",
      "01.out.bak": "x",
      "#01.out#": "x",
      "__MACOSX/01.out": "x",
    };
    const root = folder({ [`ann/${name}`]: "A", "bob/02.out": "B", ...under("ann", litter), ...litter });
    expect(await readSubmissions(root)).toMatchObject({
      found: { ann: ["A", "absent"], bob: ["absent", "B"] },
      warnings: [],
    });
  });

  it("never guesses between two cases or two files, and reports what matches nothing", async () => {
    const root = folder({
      "ann/1.out": "A",
      "ann/secret/2.out": "B",
      "ann/02.txt": "C",
      "ann/9.out": "D",
      "bob/sample/1.out": "E",
      "notes.docx": "",
    });
    const { found, warnings } = await readSubmissions(root, ["sample/1", "secret/1", "secret/2"]);
    expect(found).toEqual({
      ann: ["absent", "absent", "02.txt, secret/2.out could each be the output, so none was graded; keep one"],
      bob: ["E", "absent", "absent"],
    });
    expect(warnings.join("\n")).toMatch(
      /notes.docx[\s\S]*1.out could answer sample\/1, secret\/1[\s\S]*no case matches 9.out; expected sample\/1.out/,
    );
  });

  it("counts composed and decomposed accents as one name, and reads GBK names on disk", async () => {
    const root = folder({ "Jos\u00e9 P/01.out": "A", "Jose\u0301 P/02.out": "B" });
    const gbk = Buffer.concat([Buffer.from(`${root}/`), GBK_NAME]);
    mkdirSync(gbk);
    writeFileSync(Buffer.concat([gbk, Buffer.from("/01.out")]), "C");
    expect((await readSubmissions(root)).found).toEqual({ "Jos\u00e9 P": ["A", "B"], 张三: ["C", "absent"] });
  });
});

describe("layouts", () => {
  const contest = {
    "ann/01.out": "A",
    "bob/snake.cpp": "B",
    "bob/01.out": "ignored",
    "chen.py": "C",
    "dana.zip": zip({ "dana/02.out": "D" }),
    "eve/snake/snake.cpp": "E",
    "eve/tree/tree.cpp": "other task",
    "finn/tree/tree.cpp": "other task",
    "gus.zip": zip({ "solution.py": "G" }),
  };
  const expected = {
    ann: ["A", "absent"],
    bob: "B",
    chen: "C",
    dana: ["absent", "D"],
    eve: "E",
    finn: Array(2).fill("nothing was handed in for snake, only tree/tree.cpp"),
    gus: "G",
  };

  it.each([
    ["a folder", "all", under("all", contest)],
    [
      "Lemon's contest folder",
      "day1",
      { ...under("day1/source", contest), "day1/data/snake/snake1.out": "x", "day1/day1.cdf": "" },
    ],
    ["a zip", "all.zip", { "all.zip": zip(contest) }],
    ["a zip with a wrapping folder", "all.zip", { "all.zip": zip(under("round 1", contest)) }],
  ])("reads a contest from %s", async (_, path, files) => {
    expect((await readSubmissions(`${folder(files)}/${path}`)).found).toEqual(expected);
  });

  it.each([
    ["ann", "ann"],
    ["bob", "bob"],
    ["chen.py", "chen"],
    ["dana.zip", "dana"],
    ["eve", "eve"],
    ["gus.zip", "gus"],
  ])("reads %s given alone", async (path, name) => {
    expect((await readSubmissions(`${folder(contest)}/${path}`)).found).toEqual({ [name]: expected[name] });
  });

  it("keeps a contest a contest, whatever lies loose in it", async () => {
    const root = folder({ "snake.cpp": "S", "01.out": "stray", "chen.py": "C", "ann/01.out": "A" });
    expect(Object.keys((await readSubmissions(root)).found)).toEqual(["ann", "chen", "snake"]);
    expect((await readSubmissions(folder({ "01.out": "stray", "bob/bob.cpp": "B" }))).found).toEqual({ bob: "B" });
    expect((await readSubmissions(folder({ "ann/snake/snake.cpp": "A" }))).found).toEqual({ ann: "A" });
  });

  it("grades neither of two programs", async () => {
    const { found } = await readSubmissions(
      folder({ "bob/snake.cpp": "1", "bob/snake.py": "2", "chen.py": "3", "chen.cpp": "4" }),
    );
    expect(found.bob[0]).toContain("snake.cpp, snake.py could each be the program");
    expect(found.chen[0]).toContain("chen.cpp, chen.py could each be the program");
  });
});

describe("things that are not plain files", () => {
  it("follows no link, waits on no pipe and reads no huge file", async () => {
    const outside = folder({ "01.out": "secret", "snake.py": "secret" });
    const root = folder({
      "link/": "",
      "pipe/": "",
      "dir/01.out/": "",
      "huge/01.out": "",
      "inner/": "",
      "source/": "",
    });
    symlinkSync(`${outside}/01.out`, `${root}/link/01.out`);
    symlinkSync(outside, `${root}/whole`);
    symlinkSync(outside, `${root}/inner/outputs`);
    symlinkSync(`${outside}/snake.py`, `${root}/source/snake.py`);
    execFileSync("mkfifo", [`${root}/pipe/01.out`]);
    truncateSync(`${root}/huge/01.out`, 5 * 2 ** 30);
    const link = expect.stringContaining("symbolic link");
    expect((await readSubmissions(root, ["01"])).found).toEqual({
      link: [link],
      whole: [link],
      source: [link],
      inner: ["nothing was handed in for snake, only outputs"],
      pipe: [expect.stringContaining("pipe")],
      dir: [expect.stringContaining("a folder, not a file")],
      huge: ["too-large"],
    });
  });
});
