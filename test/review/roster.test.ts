import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readReport } from "../../src/report/read-report.js";
import { loadRoster } from "../../src/review/roster/roster.js";
import { addRounds } from "../../src/review/rounds.js";
import { cli, gradeIn } from "../support/cli.js";
import { GBK_NAME, SAVED_FORMS } from "../support/encodings.js";
import { folder, LINE_ANSWER, read, write, zip } from "../support/files.js";
import { contestOf } from "../support/programs.js";

const load = (content) => loadRoster(`${folder({ "roster.csv": content })}/roster.csv`);
const reportOf = (...entrants) => ({
  cases: [{ id: "1", points: 100 }],
  submissions: entrants.map((entrant) => ({
    ...(typeof entrant === "string" ? { name: entrant } : entrant),
    rank: 1,
    score: 100,
    results: [{ case: "1", verdict: "AC" }],
  })),
  warnings: [],
});
const rowsOf = ({ submissions }) =>
  submissions.map(({ name, displayName, group, absent }) =>
    [name, displayName, group, absent && "absent"].filter(Boolean).join("|"),
  );
const apply = (content, ...entrants) => load(content)(reportOf(...entrants));

describe("reading a roster", () => {
  const PLAIN = "id,name,class\na1,Zoë Müller,7A\nb2,张三,7B\n";
  it.each([
    // Those two put bytes of a code page into the text, which is UTF-8 here.
    ...Object.entries(SAVED_FORMS)
      .filter(([form]) => !/Western|Gbk/.test(form))
      .map(([form, save]) => [form, save(PLAIN)]),
    ["semicolons", `sep=;\n${PLAIN.replaceAll(",", ";")}`],
    ["Unicode text", SAVED_FORMS.powershell(PLAIN.replaceAll(",", "\t"))],
    ["a title and empty rows", `"Class list, autumn",,\nName:,Day 1,\n,,\n\n${PLAIN},,\n`],
    ["quotes and spaces", '"ID", "Name" ,Class\n a1 ,"Zoë\nMüller", 7A\n"b2", "张三","7B"\n'],
    ["other headers", "No.,CLASS,Full Name,Notes,Student_ID\n1,7A,Zoë Müller,late,a1\n2,7B,张三,,b2\n"],
    [
      "Chinese headers",
      "初赛名单\n序号，准考证号，姓　名（必填），班级/Class\n1，a1，Zoë Müller，7A\n2，b2，张三，7B\n",
    ],
    ["two name columns", "id,Surname,First name,class\na1,Müller,Zoë,7A\nb2,张,三,7B\n"],
    ["one school", "id,name,school,class\na1,Zoë Müller,Hill,7A\nb2,张三,Hill,7B\n"],
    ["a repeated header", PLAIN.replace("b2", "id,name,class\nb2")],
  ])("reads %s", (_, content) => {
    const report = apply(content, "a1");
    expect([rowsOf(report), report.warnings]).toEqual([["a1|Zoë Müller|7A", "b2|张三|7B|absent"], []]);
  });

  it("tells GBK from a Western code page, and says when it has guessed", () => {
    const chinese = apply(
      Buffer.concat([Buffer.from("d1a7bac52cd0d5c3fb", "hex"), Buffer.from("\r\na,"), GBK_NAME]),
      "a",
    );
    expect([rowsOf(chinese), chinese.warnings]).toEqual([["a|张三"], []]);
    const western = apply(Buffer.from("id;name\na;Müller", "latin1"), "a");
    expect([rowsOf(western), western.warnings]).toEqual([["a|Müller"], [expect.stringContaining("Windows-1252")]]);
  });

  it.each([
    ["Windows-1252", "Sean O’Brien", "Šimon Žak"],
    ["Windows-1252", "Iñigo Peña", "María Núñez"],
    ["Windows-1251", "Иван Петров", "Мария Сидорова"],
    ["Windows-1250", "Łukasz Wójcik", "Małgorzata Dąbrowska"],
    ["CP949", "김민준", "이서연"],
    ["GBK", "王小明", "陈晓东"],
  ])("reads %s, and says that it is a guess", (encoding, ...names) => {
    const report = apply(iconv.encode(`id,name\r\na,${names[0]}\r\nb,${names[1]}\r\n`, encoding), "a", "b");
    expect(report.submissions.map(({ displayName }) => displayName)).toEqual(names);
    expect(report.warnings).toEqual([expect.stringContaining(`read as ${encoding}; if "${names[0]}" looks wrong`)]);
  });

  it("lets a group that is the same for all give way to the school", () => {
    const groups = (roster) => apply(`id,group,school\n${roster}`).submissions.map(({ group }) => group);
    expect(groups("a,Senior,Hill\nb,Senior,Dale")).toEqual(["Hill", "Dale"]);
    expect(groups("a,Senior,Hill\nb,Junior,Dale")).toEqual(["Senior", "Junior"]);
    expect(groups("a,Senior,\nb,Senior,")).toEqual(["Senior", "Senior"]);
  });

  it("keeps the classes of two schools apart, and takes names as ids where there are no others", () => {
    expect(rowsOf(apply("姓名,学校,班级\n张三,一中,1班\n李四,二中,1班\n王五,二中,2班\n", "张三"))).toEqual([
      "张三|张三|一中 1班",
      "李四|李四|二中 1班|absent",
      "王五|王五|二中 2班|absent",
    ]);
  });

  it("says what it leaves out", () => {
    const report = apply("id,name,class\nnote,Ann,1\ntotal 7,Bo,1\n,,2\nTotal: 2\n合计,2人\n---\n", "note", "total 7");
    expect(rowsOf(report)).toEqual(["note|Ann|1", "total 7|Bo|1"]);
    expect(report.warnings.map((warning) => /line (\d) names nobody/.exec(warning)?.[1])).toEqual(["4", "5", "6", "7"]);
    expect(apply("id,Schüler\na,Ann\n", "a").warnings).toEqual([expect.stringContaining('if one of "Schüler" does')]);
  });

  it.each([
    ['List\n\nid,name\na,"Ann\nLee"\n\nb,Bo\na,Al\n', 'line 8: the id "a" is repeated from line 4'],
    ["id,name\n,Ann\n", "line 2: the id is missing"],
    ["id,name,class\na,Lee, Ann,7\n", "line 2: there are more cells than headers"],
    ['id,name\na,Ann\nb,"Bo\nc,Cy\n', "line 3: a quotation mark is opened and never closed"],
    ['id,name\na,"Ann\nb,Bo"\nc,Cy\n', "line 2: a cell seems to hold several rows"],
    ["id,name\n1.10101E+17,Ann\n", "line 2: a spreadsheet has rounded the id"],
    [Buffer.concat([Buffer.from("学号,姓名\na,张三\nb,Jos"), Buffer.of(0xe9)]), "line 3: a character is not UTF-8"],
    ["a,Ann\nb,Bo\n", "there is no header row"],
    ["", "there is no header row"],
    ["id,name\n", "nobody is listed"],
    [zip({ "xl/workbook.xml": "" }), 'save it as "CSV UTF-8"'],
  ])("refuses a bad one (%#)", (content, message) => {
    expect(() => load(content)).toThrow(new RegExp(`roster\\.csv.*${message}`));
  });
});

describe("matching", () => {
  it("ignores letter case, and zeros that a spreadsheet dropped, only where one person fits one folder", () => {
    const roster = 'id,name\nann,A\nBO,B1\nbo,B2\ncy,C\n7,D\n="008",E\n';
    expect(rowsOf(apply(roster, "ANN", "Bo", "CY", "Cy", "007", "008"))).toEqual([
      ...["007|D", "008|E", "ANN|A", "Bo", "CY", "Cy"],
      ...["BO|B1|absent", "bo|B2|absent", "cy|C|absent"],
    ]);
  });

  it("tries the name that a dump gave, and the other id columns", () => {
    const report = apply("id,login,name\nann,x,Ann\n2,bo,Bo\n", { name: "u15", displayName: "Ann" }, "bo");
    expect([rowsOf(report), report.warnings]).toEqual([["bo|Bo", "u15|Ann"], []]);
  });

  it.each(["Zoë Lee", "zoe_lee", "leezoe", "Lee, Zoë", "s101Zoë Lee", "zoelee-s101", "S101 Lee Zoe"])(
    "finds %s",
    (name) => {
      const report = apply("id,name\ns101,Zoë Lee\n", name);
      expect([rowsOf(report), report.warnings]).toEqual([[`${name}|Zoë Lee`], []]);
    },
  );

  it("takes no name that two people have, and none beside another's id", () => {
    const report = apply("id,name\n1,张三\n2,张三\n3,李四\n4,王五\n", "1张三", "张三", "4李四");
    expect(rowsOf(report).slice(0, 3)).toEqual(["1张三|张三", "4李四", "张三"]);
  });

  it("takes Canvas's gradebook, and goes by its user ids", () => {
    const gradebook = [
      "Student,ID,SIS User ID,SIS Login ID,Section,Group (55)",
      ",,,,,Manual Posting",
      "    Points Possible,,,,,100",
      '"Lee, Ann",101,,al1,7A,1',
      '"Lee, Ann",102,,al2,7B,2',
      '"Wu, Bo",103,,bw,7B,3',
    ];
    const report = apply(gradebook.join("\n"), { name: "leeann_LATE_102_9_add", displayName: "leeann" }, "wubo");
    expect([rowsOf(report), report.warnings]).toEqual([
      ["leeann_LATE_102_9_add|Lee, Ann|7B", "wubo|Wu, Bo|7B", "101|Lee, Ann|7A|absent"],
      [],
    ]);
  });

  it("grades a stranger, and suggests the nearest id", () => {
    const report = apply("id,name\ns101,Ann\ns207,张三\ns330,Cy\ns102,Di\n", "s1O1", "张三丰", "s102");
    expect(report.submissions.filter(({ score }) => score === 100)).toHaveLength(3);
    expect(report.warnings).toEqual([
      expect.stringMatching(/"s1O1" is not on the roster.*"s101" \(Ann\)/),
      expect.stringMatching(/"张三丰" is not on the roster.*"s207"/),
    ]);
  });
});

describe("applying", () => {
  it("gives the absent no points in any task, and ranks them with the others who have none", () => {
    const lone = reportOf("a", "z");
    lone.submissions[1].score = 0;
    const report = load("id\nb\na\nz\n")({ ...lone, tasks: [{ id: "x" }, { id: "y" }] });
    expect(report.submissions.map(({ name, rank }) => `${name}${rank}`)).toEqual(["a1", "b2", "z2"]);
    expect(report.submissions[1]).toMatchObject({
      absent: true,
      score: 0,
      tasks: { x: { score: 0 }, y: { score: 0 } },
      results: [{ case: "1", verdict: "NO" }],
    });
  });

  it("leaves nothing of an earlier roster", () => {
    const report = {
      ...reportOf("a", "b", { name: "u1", displayName: "cy" }, { name: "u2", displayName: "di" }),
      warnings: ["other"],
    };
    const first = load("id,name,class\na,Ann,1\ncy,Cy Lee,1\ndi,Di Wu,1\ngone,Gil,2\n");
    const second = load("id,name\nb,Bo\ncy,Cyril\nnew,Nat\n");
    expect(second(first(report))).toEqual(second(report));
    expect(first(first(report))).toEqual(first(report));
    expect(rowsOf(second(report))).toEqual(["a", "b|Bo", "u1|Cyril", "u2|di", "new|Nat|absent"]);
  });

  it("keeps the warnings about a contestant who is called roster", () => {
    const warnings = ["roster: passes every case, but gets WA on a board that the suite lacks"];
    expect(load("id\nroster\n")({ ...reportOf("roster"), warnings }).warnings).toEqual(warnings);
  });

  it("replaces the earlier roster's warnings in a total of rounds, also where the report does not list them", () => {
    const round = load("id\nb\n")({ formatVersion: 1, ...reportOf("a"), warnings: ["other"] });
    const { rosterWarnings, ...unlisted } = addRounds([round, round]);
    expect(rosterWarnings).toHaveLength(4);
    for (const total of [{ ...unlisted, rosterWarnings }, unlisted]) {
      const stored = readReport(`${folder({ "report.json": JSON.stringify(total) })}/report.json`);
      expect(load("id\na\n")(stored).warnings).toEqual(["round 1: other", "round 2: other"]);
    }
  });

  it("works in grade and in scoreboard, and a bad roster stops both", async () => {
    const root = write(contestOf({ "A1/1.out": LINE_ANSWER }), {
      "first.csv": "id,name,class\na1,Ann,7A\nb2,Bo,7B\n",
      "second.csv": "id,name\nA1,Anna\nc3,Cy\n",
      "bad.csv": "id\na\na\n",
    });
    expect(rowsOf((await gradeIn(root, ["--roster", "first.csv", "--out", "out"])).report)).toEqual([
      "A1|Ann|7A",
      "b2|Bo|7B|absent",
    ]);
    await cli(["scoreboard", "out/report.json", "--roster", "second.csv"], { cwd: root });
    expect(rowsOf(JSON.parse(read(root, "out/report.json")))).toEqual(["A1|Anna", "c3|Cy|absent"]);
    for (const command of [
      ["grade", "submissions"],
      ["scoreboard", "out/report.json"],
    ]) {
      const { exitCode, stderr } = await cli([...command, "--roster", "bad.csv"], { cwd: root });
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining("bad.csv, line 3")]);
    }
  });
});
