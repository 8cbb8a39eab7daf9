import { describe, expect, it } from "vitest";
import { folder, under, zip } from "../support/files.js";
import { readSubmissions } from "./submissions-support.js";

const TASKS = { snake: ["1"], sort: ["1"] };
const NOTHING = [expect.stringContaining("nothing was handed in")];

const readDump = (files, cases = ["1", "2"], options = {}) =>
  readSubmissions(`${folder({ "dump.zip": zip(files) })}/dump.zip`, cases, options);

describe("Moodle", () => {
  it("keeps the folders' names, and adds no row for online text", async () => {
    const { found, displayNames, warnings, layout } = await readDump({
      "Ann Lee_101_assignsubmission_file/snake.cpp": "A",
      "Ann Lee_101_assignsubmission_onlinetext/onlinetext.html": "",
      "Ann Lee_102_assignsubmission_file_/1.out": "B",
      "Cy_103_assignsubmission_onlinetext_/onlinetext.html": "",
    });
    expect(found).toEqual({
      "Ann Lee_101_assignsubmission_file": "A",
      "Ann Lee_102_assignsubmission_file_": ["B", "absent"],
    });
    expect([layout, displayNames]).toEqual(["Moodle's download", ["Ann Lee", "Ann Lee"]]);
    expect(warnings).toEqual([expect.stringMatching(/only online text.*Cy/)]);
  });

  it("keeps the files' names where each person has one", async () => {
    const { found, displayNames } = await readDump({
      "Ann_1_assignsubmission_file_snake.cpp": "A",
      "Bo_2_assignsubmission_file_hw.zip": zip({ "snake.py": "B" }),
    });
    expect(found).toEqual({ Ann_1_assignsubmission_file_snake: "A", Bo_2_assignsubmission_file_hw: "B" });
    expect(displayNames).toEqual(["Ann", "Bo"]);
  });

  it("gathers each person's flat files, and keeps namesakes apart", async () => {
    const { found } = await readDump({
      "Ann_1_assignsubmission_file_1.out": "A1",
      "Ann_1_assignsubmission_file_2.out": "A2",
      "Ann_2_assignsubmission_file_snake.cpp": "B",
      "Ann_2_assignsubmission_file_brute.cpp": "",
      "Cy_3_assignsubmission_file_essay.pdf": "",
      "late.py": "L",
    });
    expect(found).toEqual({
      Ann_1: ["A1", "A2"],
      Ann_2: "B",
      Cy: Array(2).fill("nothing was handed in for snake, only essay.pdf"),
      late: "L",
    });
  });

  it("reads one download for each class", async () => {
    const pupils = (...names) =>
      Object.fromEntries(names.map((name) => [`${name}_1_assignsubmission_file_1.out`, name]));
    const { found } = await readDump({ ...under("red", pupils("Ann", "Bo")), ...under("blue", pupils("Ann", "Cy")) }, [
      "1",
    ]);
    expect(found).toEqual({ "blue/Ann": ["Ann"], "red/Ann": ["Ann"], Bo: ["Bo"], Cy: ["Cy"] });
  });
});

describe("Canvas", () => {
  it("reads late marks, resubmissions, outputs and anonymous names", async () => {
    const { found, warnings } = await readDump({
      "wubo_LATE_102_9002_snake-1.cpp": "W",
      "wubo_LATE_102_9003_brute.cpp": "",
      "leeann_103_999_snake.py": "old",
      "leeann_103_1000_snake-2.py": "L",
      "张三_104_9004_snake-1.out": "1",
      "张三_104_9005_2-1.out": "2",
      LATE_anon_aB3x9_9006_snake: "",
      "LATE_anon_aB3x9_9007_snake.py": "X",
      "typist_105_text.html": "",
    });
    expect(found).toEqual({ wubo: "W", leeann: "L", 张三: ["1", "2"], anon_aB3x9: "X" });
    expect(warnings.join("\n")).toContain("leeann: a later upload replaces leeann_103_999_snake.py");
  });

  it.each([
    ["class_3_101_ann", "class_3_102_bob"],
    ["sd_3_101_snake", "sd_3_102_snake"],
  ])("does not take %s and %s for one person", async (...names) => {
    const { found } = await readDump(Object.fromEntries(names.map((name) => [`${name}.cpp`, name])));
    expect(found).toEqual(Object.fromEntries(names.map((name) => [name, name])));
  });
});

describe("GitHub Classroom", () => {
  it.each(["hw-1-submissions", "renamed"])(
    "grades each clone's program in %s, and never the teacher's answers",
    async (outer) => {
      const starter = {
        "tests/test_main.py": "",
        "tests/1.out": "given",
        "tests/2.out": "given",
        ".github/ci.yml": "",
      };
      const clones = {
        ...under("hw-1-ann-lee", { ...starter, "src/main.py": "A", "src/grid.py": "" }),
        ...under("hw-1-bo", { ...starter, "bfs.py": "B" }),
        ...under("hw-1-cy", { "tests/1.out": "given", ".github/ci.yml": "" }),
      };
      const { found, displayNames } = await readSubmissions(`${folder(under(outer, clones))}/${outer}`, ["1", "2"]);
      expect(found).toEqual({ "hw-1-ann-lee": "A", "hw-1-bo": "B", "hw-1-cy": [...NOTHING, ...NOTHING] });
      expect(displayNames).toEqual(["ann-lee", "bo", "cy"]);
    },
  );
});

describe("Google Classroom", () => {
  it("takes each clashing file for a person, even in a folder called after the task", async () => {
    const { found, warnings } = await readDump(
      under("Snake", { "snake.cpp": "A", "snake(1).cpp": "B", "snake.py": "C" }),
    );
    expect(found).toEqual({ "snake.cpp": "A", "snake(1)": "B", "snake.py": "C" });
    expect(warnings).toEqual([expect.stringContaining("do not say whose they are")]);
  });

  it("gathers signed files, and leaves other names with a dash alone", async () => {
    const signed = { "snake - Ann Lee.cpp": "A", "gen - Ann Lee.py": "", "main - Bo.py": "B" };
    expect((await readDump(signed)).found).toEqual({ "Ann Lee": "A", Bo: "B" });
    expect((await readDump({ "Ann - snake.py": "A", "Bo - snake.py": "B" })).found).toEqual({
      "Ann - snake": "A",
      "Bo - snake": "B",
    });
  });
});

describe("Hydro", () => {
  const record = (user, problem, time, rest) => `U${user}_P${problem}_R${time.toString(16).padStart(24, "0")}${rest}`;
  const dump = {
    [record(2, 1001, 9, "_S1@100.cc.cc14o2")]: "first",
    [record(2, 1001, 16, "_S2@12.5.py.py3")]: "last",
    [record(2, 1002, 10, ".cc")]: "second task",
    [record(3, 1002, 11, "_S1@100.answers.zip")]: zip({ "1.out": "output" }),
  };

  it("grades the last attempt at each problem, by the task's id", async () => {
    const { found, warnings, works } = await readDump(dump, { 1002: ["1"], P1001: ["1"] });
    expect(found).toEqual({ U2: { P1001: "last", 1002: "second task" }, U3: { P1001: NOTHING, 1002: ["output"] } });
    expect([warnings, works.U2.map(({ program }) => program.extension)]).toEqual([[], [".cc", ".py"]]);
  });

  it("says so where it takes the problems in order, and can be told better", async () => {
    const assumed = await readDump(dump, TASKS);
    expect(assumed.found.U2).toEqual({ snake: "last", sort: "second task" });
    expect(assumed.warnings).toEqual([expect.stringContaining("--layout hydro:snake=1001,sort=1002")]);
    const told = await readDump(dump, TASKS, { layout: "hydro:snake=P1002,sort=1001" });
    expect([told.found.U2, told.warnings]).toEqual([{ snake: "second task", sort: "last" }, []]);
    await expect(readDump(dump, TASKS, { layout: "hydro:snake=7" })).rejects.toThrow(/problems 1001, 1002/);
  });

  it("gives a row to everyone when one task is graded", async () => {
    const { found, warnings } = await readDump(dump, ["1"]);
    expect(found).toEqual({ U2: "last", U3: NOTHING });
    expect(warnings.join("\n")).toMatch(/hydro:snake=1001[\s\S]*no task is problem 1002/);
  });

  it("stops where not even the order can tell", async () => {
    await expect(readDump(dump, { ...TASKS, tree: ["1"] })).rejects.toThrow(/nothing says which task each is/);
  });
});

describe("DOMjudge", () => {
  it("reads saved sources, and tells the task from the files' names", async () => {
    const { found, warnings } = await readDump(
      {
        "c1.s9.t3.p1.cpp.0.sort.cpp": "first",
        "c1.s10.t3.p1.cpp.0.sort.cpp": "last",
        "c1.s10.t3.p1.cpp.1.util.h": "",
        "c1.s11.t4.p2.py3.0.snake.py": "B",
      },
      TASKS,
    );
    expect([found, warnings]).toEqual([
      { t3: { snake: NOTHING, sort: "last" }, t4: { snake: "B", sort: NOTHING } },
      [],
    ]);
  });

  it("tells whose each download is from the list of submissions", async () => {
    const downloads = { "s9.zip": zip({ "a.py": "first" }), "s10.zip": zip({ "a.py": "last" }) };
    const list = (...ids) => JSON.stringify(ids.map((id) => ({ id, team_id: "3", problem_id: "sort" })));
    expect(await readDump({ ...downloads, "submissions.json": list("9", "10") }, TASKS)).toMatchObject({
      found: { t3: { snake: NOTHING, sort: "last" } },
      warnings: [],
    });
    await expect(readDump({ ...downloads, "submissions.json": list("9") })).rejects.toThrow(/whose s10.zip is/);
    await expect(readDump({ ...downloads, "submissions.json": "[1]" })).rejects.toThrow(/submissions.json: expected/);
    expect((await readDump(downloads)).warnings[0]).toContain("put its submissions.json beside them");
  });
});

describe("DOMjudge's export-contest", () => {
  const submissions = [
    ["9", "3", "p1", "10:00"],
    ["10", "3", "p1", "11:00"],
    ["11", "jury", "sort", "11:30"],
    ["12", "3", "p1", "15:00"],
  ].map(([id, team_id, problem_id, time]) => ({ id, team_id, problem_id, time: `2030-01-01T${time}:00.000+01:00` }));
  const lists = {
    "submissions.json": JSON.stringify(submissions),
    "teams.json": '[{"id":"3","name":"Owls","display_name":null},{"id":"jury","name":"jury","hidden":true}]',
    "problems.json": '[{"id":"p1","label":"Snake"},{"id":"sort","label":"B"}]',
    "scoreboard.json": '{"state":{"ended":"2030-01-01T14:00:00.000+00:00"}}',
    "event-feed.ndjson": "",
  };
  const packed = (...ids) =>
    Object.fromEntries(ids.map((id) => [`submissions/${id}/files.zip`, zip({ "a.py": `${id}` })]));

  it.each([undefined, "domjudge"])("gives each team its last attempt in time (--layout %s)", async (layout) => {
    const { found, displayNames, warnings } = await readDump({ ...lists, ...packed(9, 10, 11, 12) }, TASKS, { layout });
    expect(found).toEqual({ jury: { snake: NOTHING, sort: "11" }, t3: { snake: "10", sort: NOTHING } });
    expect(displayNames).toEqual([undefined, "Owls"]);
    expect(warnings).toEqual([
      expect.stringMatching(/contest's end.*: 12/),
      expect.stringMatching(/--exclude.*: jury/),
    ]);
  });

  it("stops where a last attempt was not fetched, and warns where the lists are out of sight", async () => {
    await expect(readDump({ ...lists, ...packed(9, 11) }, TASKS)).rejects.toThrow(/1 last attempt with no .*: 10;/);
    expect((await readDump(packed(9, 11))).warnings[0]).toContain("give the folder that holds its submissions.json");
  });

  it("does not let one contestant's submissions.json stop the run", async () => {
    const files = {
      ...under("ann", { "snake.py": "A", "submissions.json": "junk", ...packed(1) }),
      "bob/snake.py": "B",
    };
    expect((await readDump(files)).found).toEqual({ ann: "A", bob: "B" });
  });
});

describe("attempts", () => {
  it("reads VPL's download", async () => {
    const { found, displayNames, warnings } = await readDump({
      "Lee Ann 101 alee/2030-03-01-09-00-00/snake.py": "first",
      "Lee Ann 101 alee/2030-03-01-10-00-00/main.py": "last",
      "Lee Ann 101 alee/2030-03-01-10-00-00.ceg/grade.txt": "",
      "Red Group 7/2030-03-01-08-00-00/1.out": "only",
      "Red Group 7/2030-03-01-08-00-00.ceg/grade.txt": "",
    });
    expect(found).toEqual({ "Lee Ann 101 alee": "last", "Red Group 7": ["only", "absent"] });
    expect([displayNames, warnings]).toEqual([["Lee Ann", "Red Group"], [expect.stringContaining("attempts")]]);
  });

  it("takes the latest at each task, in any layout", async () => {
    const tries = {
      "20300301_0900/snake.py": "old",
      "20300301_0900/sort.py": "S",
      "2030-03-01 10.00.00/snake.py": "new",
    };
    const work = { snake: "new", sort: "S" };
    expect((await readDump({ ...under("ann", tries), ...under("bob", tries) }, TASKS)).found).toEqual({
      ann: work,
      bob: work,
    });
    expect((await readDump(tries, TASKS)).found).toEqual({ dump: work });
  });

  it("takes no pupil's number for a time", async () => {
    const { found } = await readDump({ "2024-01-15/snake.py": "A", "202401151230/snake.py": "B" });
    expect(found).toEqual({ "2024-01-15": "A", 202401151230: "B" });
  });
});
