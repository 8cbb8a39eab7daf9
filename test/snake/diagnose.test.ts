import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { memoize } from "../../src/collections.js";
import { formatAnswer } from "../../src/snake/answer.js";
import { judgeOutput } from "../../src/snake/check.js";
import { findUncaughtMistakes } from "../../src/snake/diagnose/audit.js";
import { diagnose } from "../../src/snake/diagnose/diagnose.js";
import { ENOUGH_BOARDS, isOrdinary } from "../../src/snake/diagnose/evidence.js";
import { explainFailure, illustrate } from "../../src/snake/diagnose/explain-failure.js";
import { REAL_GAME, solveVariant, tellsApart } from "../../src/snake/diagnose/games/answers.js";
import { MISTAKES } from "../../src/snake/diagnose/games/mistakes.js";
import { findBestPlan } from "../../src/snake/diagnose/games/search.js";
import { advance, startOf } from "../../src/snake/diagnose/games/variant.js";
import { knownBoards } from "../../src/snake/diagnose/known-boards.js";
import { readLoosely } from "../../src/snake/diagnose/read-loosely.js";
import { Random } from "../../src/snake/generate/random.js";
import { spareSmallCase } from "../../src/snake/generate/stress-cases.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { replay } from "../../src/snake/replay.js";
import { solve } from "../../src/snake/solver/solve.js";
import { LINE, PROJECT, read } from "../support/files.js";

const SUITE = readdirSync(`${PROJECT}/cases`)
  .filter((name) => !name.includes("."))
  .map((id) => parseCase(read(PROJECT, "cases", id, "input.txt")));
const GAMES = MISTAKES.flatMap(({ id, variants }) => variants.map((variant) => ({ id, variant })));
const GAME_IDS = MISTAKES.map(({ id }) => id);
const gameOf = (wanted) => GAMES.find(({ id }) => id === wanted).variant;
const solved = memoize(solve);
const right = (board) => formatAnswer(solved(board));
const playing = (variant) => (board) => formatAnswer(solveVariant(variant, board));

function observe(boards, answer) {
  return boards.map((board, index) => {
    const optimalTime = solved(board)?.time ?? null;
    const output = answer(board, index);
    return { board, optimalTime, output, caseId: `${index}`, result: judgeOutput(board, output, optimalTime) };
  });
}

/** With no bounds, so that a bound which does not hold for some game shows. */
function plainLeastCost(rules, board) {
  const seen = new Set();
  const byCost = [[startOf(rules, board)]];
  for (let cost = 0; cost < byCost.length; cost++) {
    for (const at of byCost[cost] ?? []) {
      if (at.food.length === 0) return cost;
      const key = JSON.stringify([at.snake, at.food]);
      if (seen.has(key)) continue;
      seen.add(key);
      for (const next of [..."LRUD"].flatMap((direction) => advance(rules, board, at, direction))) {
        byCost[next.cost] ??= [];
        byCost[next.cost].push(next);
      }
    }
  }
  return null;
}

describe("the games", () => {
  const boards = Array.from({ length: 150 }, (_, index) => spareSmallCase(7, index));

  it("are the real one when nothing is changed", () => {
    for (const board of [...boards, ...SUITE]) expect(findBestPlan({}, board)?.time).toBe(solved(board)?.time);
  });

  it.each(GAMES.filter(({ variant }) => variant.rules))("$id is solved as a plain search solves it", ({ variant }) => {
    for (const board of boards.filter(({ rows, columns }) => rows * columns <= 15))
      expect(findBestPlan(variant.rules, board)?.cost ?? null).toBe(plainLeastCost(variant.rules, board));
  });

  it("are told from the real one, and from each other, by the known boards", () => {
    const ordinary = knownBoards().filter(isOrdinary);
    for (const { id, variant } of GAMES) {
      const catching = ordinary.filter((board) => tellsApart(board, variant, REAL_GAME));
      expect(catching.length, id).toBeGreaterThanOrEqual(ENOUGH_BOARDS);
      const alike = GAMES.filter((other) => !ordinary.some((board) => tellsApart(board, variant, other.variant)));
      expect([...new Set(alike.map((other) => other.id))]).toEqual([id]);
    }
  });

  it("each have a tiny illustration, with two or three sentences", () => {
    for (const { id, rule, variants } of MISTAKES) {
      for (const shown of variants.map(illustrate)) {
        const { board, result } = shown;
        expect([result.verdict, board.rows * board.columns <= 12, isOrdinary(board)], id).toEqual(["WA", true, true]);
        expect(
          explainFailure(shown, { id, rule })
            .replace("No solution.", "")
            .match(/\.( |$)/g).length,
          id,
        ).toBeOneOf([2, 3]);
      }
    }
  });
});

describe("from outputs alone", () => {
  it("each game is named on the bundled suite", () => {
    expect(GAMES.map(({ variant }) => diagnose(observe(SUITE, playing(variant))).id)).toEqual(
      GAMES.map(({ id }) => id),
    );
  });

  it("right answers get no diagnosis", () => {
    expect(diagnose(observe(SUITE, right))).toBeUndefined();
  });

  it("one or two wrong answers settle nothing, however often their boards come", () => {
    const wrong = observe(SUITE, playing(gameOf("never-grows"))).filter(({ result }) => result.verdict === "WA");
    for (const few of [wrong.slice(0, 1), wrong.slice(0, 2), [wrong[0], wrong[0], wrong[0]]])
      expect(diagnose(few)).toEqual({ message: expect.stringMatching(/left open.*stays 4 long/) });
  });

  it("games that the cases do not tell apart are listed, and neither is chosen", () => {
    const [one, other] = [gameOf("forbids-tail-cell"), gameOf("forbids-tail-once-grown")];
    const seen = observe(
      SUITE.filter((board) => !tellsApart(board, one, other)),
      playing(one),
    );
    expect(seen.filter(({ result }) => result.verdict === "WA").length).toBeGreaterThanOrEqual(ENOUGH_BOARDS);
    expect(diagnose(seen)).toEqual({
      message: expect.stringMatching(/tail is leaving; or .* has eaten.*not tell them apart/),
    });
  });

  it("outputs taken from two games by turns are given neither's name unless it fits them all", () => {
    const usual = MISTAKES.map(({ id, variants }) => ({ id, variant: variants[0] }));
    for (const one of usual) {
      for (const other of usual.filter((each) => each !== one)) {
        const gameAt = (index) => (index % 2 === 0 ? one : other).variant;
        const { id, variant } = diagnose(observe(SUITE, (board, index) => playing(gameAt(index))(board))) ?? {};
        if (variant)
          expect(
            SUITE.filter((board, index) => tellsApart(board, variant, gameAt(index))),
            id,
          ).toEqual([]);
        expect(variant ? [one.id, other.id] : [id], `${one.id} and ${other.id}`).toContain(id);
      }
    }
  });

  it("random slips are never given a game's name", () => {
    const random = new Random(1);
    const walk = () => Array.from({ length: random.between(1, 30) }, () => random.pick([..."LRUD"])).join("");
    const slips = [
      () => `${random.between(1, 200)}\n${walk()}\n`,
      () => formatAnswer(null),
      () => "junk",
      (board) =>
        formatAnswer({
          time: replay(board, solved(board)?.moves ?? "").game.time + 1,
          moves: solved(board)?.moves ?? "L",
        }),
    ];
    for (let round = 0; round < 300; round++) {
      const [chance, kinds] = [random.pick([10, 20, 50, 100]), random.shuffle(slips).slice(0, random.between(1, 3))];
      const seen = observe(SUITE, (board) => (random.percent(chance) ? random.pick(kinds) : right)(board));
      expect(GAME_IDS).not.toContain(diagnose(seen)?.id);
    }
  });

  it.each([
    ["always-no-solution", () => formatAnswer(null)],
    ["wrong-times", (board) => right(board).replace(/^\d+/, "1$&")],
    ["format-only", (board) => right(board).toLowerCase()],
    ["four-foods-only", (board) => (board.food.length === 4 ? "1\nL\n" : right(board))],
    ["large-boards-only", (board) => (board.rows * board.columns > 36 ? formatAnswer(null) : right(board))],
    ["missing-outputs", (board, index) => (index < 4 ? "" : right(board))],
    ["never-grows", (board) => playing(gameOf("never-grows"))(board).toLowerCase()],
    [undefined, () => "junk"],
    [undefined, () => ""],
  ])("the evidence shows %s", (id, answer) => {
    expect(diagnose(observe(SUITE, answer))?.id).toBe(id);
  });
});

it.each([
  ["12\nlrud\n", "12 LRUD"],
  ["12\nL R U D\n", "12 LRUD"],
  ["12LRUD", "12 LRUD"],
  ["LRUD\n12\n", "12 LRUD"],
  ["12.0\n['L', 'R', 'U', 'D']", "12 LRUD"],
  ["read 3 rows\nTime: 12\nMoves: LRUD\ndone", "12 LRUD"],
  ["１２\nＬＲＵＤ", "12 LRUD"],
  ["no solution", "none"],
  ["-1", "none"],
  ["12", undefined],
  ["12.5\nLR", undefined],
  ["12\nLRXD", undefined],
  ["3 rows", undefined],
])("reads %j loosely as %s", (output, meaning) => {
  const answer = readLoosely(output);
  expect(answer && (answer.kind === "plan" ? `${answer.time} ${answer.moves}` : "none")).toBe(meaning);
});

describe("a suite's audit", () => {
  it("finds nothing that the bundled suite lets through", () => {
    expect(findUncaughtMistakes(SUITE)).toEqual([]);
  });

  it("offers boards that close the gaps of a weak one", () => {
    const uncaught = findUncaughtMistakes([parseCase(LINE)]);
    const caught = GAME_IDS.filter((id) => !uncaught.some((mistake) => mistake.id === id));
    expect(caught).toEqual(["swaps-rows-and-columns", "forgets-plus-one"]);
    for (const { id, board } of uncaught) {
      const left = findUncaughtMistakes([parseCase(LINE), board]).map((mistake) => mistake.id);
      expect(left).not.toContain(id);
    }
  });
});
