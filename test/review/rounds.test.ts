import { describe, expect, it } from "vitest";
import { createScorer } from "../../src/grade/score.js";
import { readReport } from "../../src/report/read-report.js";
import { addRounds } from "../../src/review/rounds.js";
import { contentsOf, writeAll } from "../report/written.js";
import { PROJECT } from "../support/files.js";
import { classroom, sourceOf } from "../support/showcase.js";

const stored = () => readReport(`${PROJECT}/test/fixtures/44d686f/report.json`);
const named = ({ submissions }, wanted) => submissions.find(({ name }) => name === wanted);

it("keeps each round's tasks, sources and findings, in a report that opens again", async () => {
  const total = addRounds([classroom(), stored()]);
  expect(total.tasks.map(({ id, points, limits }) => `${id} ${points} ${limits.timeSeconds}`)).toEqual([
    "round1/snake 100 1",
    "round1/sum 100 1",
    "round2 100 2",
  ]);
  expect(named(total, "s2")).toMatchObject({
    displayName: "李雷",
    group: "7B",
    score: 70,
    tasks: { "round1/snake": { source: sourceOf("s2"), diagnosis: { id: "ignores-body" } }, round2: { score: 0 } },
  });
  expect(named(total, "cy").tasks.round2).toEqual({ score: 0, language: "python" });
  expect(total.similar[0].task).toBe("round1/sum");
  expect(readReport(`${await writeAll(total)}/report.json`)).toEqual(total);
});

it("keeps needs, weights and penalties within their own round", () => {
  const round = (...verdicts) => ({
    formatVersion: 1,
    cases: ["1", "2", "3"].map((id) => ({ id, points: 0 })),
    groups: [
      { name: "a", points: 40, scoring: "by-case", cases: ["1", "2"], weights: [3, 1], penalty: 5 },
      { name: "b", points: 60, scoring: "by-case", cases: ["3"], needs: ["a"] },
    ],
    submissions: [
      {
        name: "x",
        rank: 1,
        score: verdicts.includes("WA") ? 25 : 100,
        results: verdicts.map((verdict, index) => ({ case: `${index + 1}`, verdict })),
      },
    ],
  });
  const { cases, groups, submissions } = addRounds([round("AC", "WA", "AC"), round("AC", "AC", "AC")]);
  const scoreOf = createScorer(
    cases.map(({ id }) => id),
    groups,
  );
  expect([submissions[0].score, scoreOf(submissions[0].results), groups[3].needs]).toEqual([125, 125, ["round2/a"]]);
});

it("calls absent only those who came to no round, however their folder was spelled", () => {
  const later = classroom();
  later.submissions[5] = { ...later.submissions[0], name: "S6", rosterId: "s6" };
  expect(named(addRounds([classroom(), classroom()]), "s6").absent).toBe(true);
  const sixes = addRounds([classroom(), later]).submissions.filter(({ name }) => /s6/i.test(name));
  expect(sixes.map(({ name, absent, score }) => [name, absent, score])).toEqual([["S6", undefined, 200]]);
});

it("adds up reports of the first release into the CSV columns that it wrote", async () => {
  const files = contentsOf(await writeAll(addRounds([stored(), stored()])));
  expect(files["scoreboard.csv"].slice(1).split("\r\n").slice(0, 2)).toEqual([
    "rank,name,score,round1/01,round1/02,round1/03,round2/01,round2/02,round2/03",
    "1,ann,200,AC,AC,AC,AC,AC,AC",
  ]);
});

describe("who is who", () => {
  const round = (...people) => ({
    cases: [{ id: "1", points: 100 }],
    submissions: people.map(([name, displayName, rosterId]) => ({
      ...{ name, displayName, rosterId },
      ...{ rank: 1, score: 100, results: [{ case: "1", verdict: "AC" }] },
    })),
  });
  const add = (...rounds) => {
    const { submissions, warnings } = addRounds(rounds);
    return [submissions.map(({ name, score }) => `${name} ${score}`), warnings];
  };

  it("goes by the roster, whatever the folders are called", () => {
    const total = add(round(["a", "Ann", "1"], ["b", "Ann", "2"]), round(["b", "Ann", "1"], ["c", "Ann", "2"]));
    expect(total).toEqual([["a 200", "b 200"], []]);
  });

  it("goes by a platform's name for the person, says so, and renames similar pairs", () => {
    const later = { ...round(["Ann_7", "Ann"], ["Bo_8", "Bo"]), similar: [{ names: ["Ann_7", "Bo_8"] }] };
    const rounds = [round(["Ann_1", "Ann"]), round(["Ann"]), later];
    expect(add(...rounds)).toEqual([["Ann_1 300", "Bo_8 100"], [expect.stringMatching(/names alone.*: Ann$/)]]);
    expect(addRounds(rounds).similar[0].names).toEqual(["Ann_1", "Bo_8"]);
  });

  it("keeps apart those who may be different people", () => {
    expect(add(round(["Ann_1", "Ann"], ["Ann_2", "Ann"]), round(["Ann_7", "Ann"]))).toEqual([
      ["Ann_1 100", "Ann_2 100", "Ann_7 100"],
      [expect.stringMatching(/joins none.*: Ann$/)],
    ]);
    expect(add(round(["a", "Ann", "1"]), round(["b", "Ann", "2"]))[0]).toEqual(["a 100", "b 100"]);
    expect(add(round(["a", "Ann", "1"]), round(["b", "Bo", "1"]))[0]).toEqual(["a 100", "b 100"]);
  });

  it("warns where one folder's name has stood for two", () => {
    expect(add(round(["t1", "Ann"]), round(["t1", "Bo"]))).toEqual([
      ["t1 200"],
      [expect.stringContaining("Ann and Bo")],
    ]);
  });
});
