import { describe, expect, it } from "vitest";
import { folder, under, zip } from "../support/files.js";
import { readSubmissions } from "./submissions-support.js";

/** Each file holds its own path, so that a result shows whose file was graded. */
const filesAt = (paths) => Object.fromEntries(paths.split(" ").map((path) => [path, path]));
const readPaths = (paths, options, cases = ["1", "2"]) =>
  readSubmissions(`${folder(under("all", filesAt(paths)))}/all`, cases, options);

describe("rooms", () => {
  it.each([
    [
      "room1/SD-0001/snake/snake.cpp room1/SD-0002/snake/snake.cpp room2/SD-0003/snake/snake.cpp",
      "SD-0001 SD-0002 SD-0003",
    ],
    ["east/ann/snake.cpp east/bob/snake.py west/cy/snake.cpp", "ann bob cy"],
    ["east/ann/src/snake.py east/bob/hw/snake.py west/cy/project-x/main.py", "ann bob cy"],
    ["room1/ann/snake.cpp room2/bob/snake.cpp", "ann bob"],
    ["room1/ann.cpp room1/bob.py room2/cy.cpp", "ann bob cy"],
    ["room1/ann/ann.cpp room1/bob/bob.cpp room2/cy/cy.cpp", "ann bob cy"],
    ["room1/ann/snake.cpp room1/bob/snake.cpp room2/cy/snake.cpp late/snake.cpp", "ann bob cy late"],
    ["第一考场/张三/snake.cpp 第二考场/李四/snake.cpp", "张三 李四"],
    ["north/a/ann/snake.cpp north/a/bob/snake.cpp north/b/cy/snake.cpp south/c/di/snake.cpp", "ann bob cy di"],
    ["north/ann/snake.cpp north/bob/snake.cpp south/c/cy/snake.cpp south/c/di/snake.cpp", "ann bob cy di"],
    ["east/source/ann/snake.cpp east/source/bob/snake.cpp west/source/cy/snake.cpp", "ann bob cy"],
    ["east/ann/snake.cpp east/bob/snake.cpp west/ann/snake.cpp", "bob east/ann west/ann"],
    ["room1/1/snake.cpp room1/2/snake.cpp room2/1/snake.cpp room2/2/snake.cpp", "room1/1 room1/2 room2/1 room2/2"],
    ["n/r/ann/snake.cpp n/r/bob/snake.cpp s/r/ann/snake.cpp", "bob n/r/ann s/r/ann"],
  ])("finds the people in %s", async (paths, names) => {
    const { found, warnings, layout } = await readPaths(paths);
    expect(Object.keys(found).sort()).toEqual(names.split(" ").sort());
    for (const [name, path] of Object.entries(found)) expect(path).toContain(name);
    expect([layout, warnings]).toEqual([expect.stringMatching(/^rooms/), []]);
  });

  it("finds people whose files are not named as programs are", async () => {
    const { found } = await readPaths("east/ann/final.py east/bob/final.py west/cy/run.py");
    expect(found).toEqual({ ann: "east/ann/final.py", bob: "east/bob/final.py", cy: "west/cy/run.py" });
  });

  it("merges no outputs, and gives a row to an empty folder in a room", async () => {
    const { found } = await readPaths("room1/ann/1.out room1/bo/2.out room1/di/ room2/cy/1.out room3/");
    expect(found).toEqual({
      ann: ["room1/ann/1.out", "absent"],
      bo: ["absent", "room1/bo/2.out"],
      cy: ["room2/cy/1.out", "absent"],
      di: Array(2).fill("nothing was handed in for snake"),
    });
  });

  it("opens a room's archive, and a contest's that lies alone in its folder", async () => {
    const room = zip({ "ann/snake.py": "A", "bob.zip": zip({ "snake.py": "B" }), "cy/snake.py": "C" });
    const expected = { ann: "A", bob: "B", cy: "C" };
    const rooms = folder({ "room1.zip": room, "room2.zip": zip({ "room2/di/snake.py": "D" }) });
    expect((await readSubmissions(rooms)).found).toEqual({ ...expected, di: "D" });
    expect((await readSubmissions(folder({ "all.zip": room }))).found).toEqual(expected);
  });

  it.each([
    "ann/src/snake.py bob/src/snake.py",
    "ann/hw/snake.py bob/snake.py",
    "ann/ann/snake.py bob/bob/snake.py",
    "ann/src/main/java/org/x/Main.java bob/src/main/java/org/y/Main.java",
    "ann/part1/1.out ann/part2/2.out bob/part1/1.out",
    "ann/red/1.out ann/blue/2.out bob/red/1.out bob/blue/2.out",
    "ann/1/output.txt ann/2/output.txt bob/1/output.txt bob/2/output.txt",
    "ann/snake/snake.cpp ann/tree/tree.cpp bob/tree/tree.cpp bob/path/path.cpp",
    "ann/v1/snake.cpp ann/v2/snake.cpp bob/snake.cpp",
    "ann/bfs.cpp ann/dfs.cpp bob/x.cpp",
    "ann/mine/snake.cpp ann/made/1.out bob/snake.cpp",
    "ann/lab1/snake.cpp bob/lab1/snake.cpp",
    "ann/lab1/bfs.cpp ann/lab1/grid.cpp bob/snake.cpp",
    "ann/snake.cpp ann/maze/main.cpp ann/tree/main.cpp ann/path/main.cpp bob/snake.cpp",
    "ann/mine/snake.cpp ann/maze/main.cpp ann/tree/main.cpp bob/his/snake.cpp",
    "ann/mine/snake.cpp ann/red/1.out ann/blue/1.out bob/snake.cpp",
    "ann/upload.zip ann/report.zip bob/upload.zip bob/report.zip",
    "ann/mine/snake.cpp ann/extra.zip bob/his/snake.cpp",
  ])("sees no room in %s", async (paths) => {
    const { found, layout } = await readPaths(paths);
    expect([Object.keys(found), layout]).toEqual([["ann", "bob"], "a folder or file for each contestant"]);
  });

  it("warns of an archive that could be a room, and opens it on request", async () => {
    const root = folder({ "east.zip": zip({ "ann/01.out": "A", "bo/02.out": "B" }), "cy.zip": zip({ "01.out": "C" }) });
    expect((await readSubmissions(root)).warnings).toEqual([expect.stringMatching(/east.zip.*--layout rooms/)]);
    expect(Object.keys((await readSubmissions(root, undefined, { layout: "rooms" })).found)).toEqual([
      "ann",
      "bo",
      "cy",
    ]);
  });

  it("lets one pupil's two tries change nobody else's name", async () => {
    const { found } = await readPaths("ann/x/snake.py ann/y/snake.py bob/p/snake.py cy/q/snake.py di/r/snake.py");
    expect(Object.keys(found)).toEqual(["ann", "bob", "cy", "di"]);
    expect(found.ann[0]).toContain("could each be the program");
  });

  it.each([
    "ann/x/snake.py ann/y/snake.py ann/z/snake.py",
    "room1/ann/snake.py room1/al/snake.py",
    "ann/x/1.out ann/y/2.out",
  ])("lets %s change nothing for a class beside it", async (odd) => {
    for (const inner of ["", "mine/"]) {
      const own = Object.fromEntries(["bob", "cy", "di"].map((name) => [name, `${name}/${inner}snake.py`]));
      expect((await readPaths([odd, ...Object.values(own)].join(" "))).found).toMatchObject(own);
    }
  });

  it("warns where a contestant's folder could be a room", async () => {
    const { found, warnings } = await readPaths("east/ann/1.out east/bo/2.out cy/1.out");
    expect(Object.keys(found)).toEqual(["cy", "east"]);
    expect(warnings).toEqual([expect.stringMatching(/east is taken for one contestant.*--layout rooms/)]);
    const wrapped = await readPaths("east/ann/snake.py west/bob/snake.py");
    expect(Object.keys(wrapped.found)).toEqual(["east", "west"]);
    expect(wrapped.warnings).toEqual([expect.stringMatching(/--layout rooms/)]);
  });
});

describe("where two layouts fit", () => {
  it.each([
    ["east/ann/snake.cpp east/bob/snake.cpp cy/snake.cpp", ["ann", "bob", "cy"], ["cy", "east"]],
    ["east/ann/1.out east/bob/2.out west/cy/1.out", ["ann", "bob", "cy"], ["east", "west"]],
    ["east/ann.cpp east/bob.cpp west/cy.cpp west/di.cpp", ["ann", "bob", "cy", "di"], ["east", "west"]],
  ])("stops on %s and shows both", async (paths, rooms, folders) => {
    await expect(readPaths(paths)).rejects.toThrow(
      new RegExp(
        `two layouts fit.*\n  --layout rooms: .*${rooms.join(", ")}\n  --layout folders: .*${folders.join(", ")}$`,
      ),
    );
    expect(Object.keys((await readPaths(paths, { layout: "rooms" })).found)).toEqual(rooms);
    expect(Object.keys((await readPaths(paths, { layout: "folders" })).found)).toEqual(folders);
  });

  it("refuses a layout that is unknown or does not fit", async () => {
    await expect(readPaths("a.py", { layout: "room" })).rejects.toThrow(/"room" is none of one, tasks, rooms/);
    await expect(readPaths("a.py", { layout: "moodle" })).rejects.toThrow(/nothing in it is named as --layout moodle/);
  });
});

describe("one contestant's folder", () => {
  it.each([
    ["main.py gen.py venv/lib/x/main.py", "main.py"],
    ["src/main.py tests/test_a.py README.md", "src/main.py"],
    ["snake/snake.cpp snake/brute.cpp tree/tree.cpp", "snake/snake.cpp"],
    ["1.out check.py", ["1.out", "absent"]],
  ])("is %s", async (paths, work) => {
    expect((await readPaths(paths)).found).toEqual({ all: work });
  });

  it("may hold several tasks", async () => {
    const { found } = await readPaths("snake.py sort/main.py tree.py", {}, { snake: ["1"], sort: ["1"] });
    expect(found).toEqual({ all: { snake: "snake.py", sort: "sort/main.py" } });
  });

  it("is not a folder of solvers to compare", async () => {
    expect(Object.keys((await readPaths("snake.cpp brute.cpp")).found)).toEqual(["brute", "snake"]);
    expect(Object.keys((await readPaths("old/snake.cpp new/snake.cpp")).found)).toEqual(["new", "old"]);
  });

  it("does not take the cases inside it for outputs", async () => {
    const root = folder(filesAt("1.out cases/2.out"));
    const { found } = await readSubmissions(root, ["1", "2"], { notSubmissions: [`${root}/cases`] });
    expect(Object.values(found)).toEqual([["1.out", "absent"]]);
  });
});

describe("by task", () => {
  const tasks = { snake: ["1"], sort: ["1"] };

  it.each([
    ["snake/ann.py snake/bob/1.out sort/ann.cpp", "snake/ann.py", "sort/ann.cpp", "snake/bob/1.out"],
    ["ann_snake.py sort-ann.cpp bob_snake/1.out", "ann_snake.py", "sort-ann.cpp", "bob_snake/1.out"],
  ])("gives each person in %s one row", async (paths, snake, sort, output) => {
    expect(await readPaths(paths, {}, tasks)).toMatchObject({
      found: { ann: { snake, sort }, bob: { snake: [output], sort: [expect.stringContaining("nothing")] } },
      warnings: [],
    });
  });
});

it("leaves a team its name, even one that mentions a task", async () => {
  const { found } = await readPaths("snake_eyes/sort.py ann/sort.py", {}, { snake: ["1"], sort: ["1"] });
  expect(found.snake_eyes.sort).toBe("snake_eyes/sort.py");
});

describe("Lemon's contest folder", () => {
  const paths = "day1.cdf data/snake/1.out source/ann/snake/snake.cpp source_bak_0/bob/snake/snake.cpp result.html";

  it.each(["", "/data", "/data/snake", "/../elsewhere"])("is read with its cases at .%s", async (cases) => {
    const root = folder(filesAt(paths));
    const { found, warnings, layout } = await readSubmissions(root, ["1"], { notSubmissions: [root + cases] });
    expect([found, warnings]).toEqual([{ ann: "source/ann/snake/snake.cpp" }, []]);
    expect(layout).toContain("Lemon");
  });

  it("is found inside an archive's wrapping folder", async () => {
    const root = folder({ "all.zip": zip(under("day1", filesAt(paths))) });
    expect(Object.keys((await readSubmissions(`${root}/all.zip`)).found)).toEqual(["ann"]);
  });
});
