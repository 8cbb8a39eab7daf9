import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { describeCause } from "../../src/causes/causes.js";
import { memoize } from "../../src/collections.js";
import { formatAnswer } from "../../src/snake/answer.js";
import { weightAt } from "../../src/snake/case.js";
import { judgeOutput } from "../../src/snake/check.js";
import { findUncaughtMistakes } from "../../src/snake/diagnose/audit.js";
import { diagnose } from "../../src/snake/diagnose/diagnose.js";
import { ENOUGH_BOARDS, isOrdinary, toEvidence } from "../../src/snake/diagnose/evidence.js";
import { REAL_GAME, solveVariant, tellsApart } from "../../src/snake/diagnose/games/answers.js";
import { MISTAKES } from "../../src/snake/diagnose/games/mistakes.js";
import { findBestPlan } from "../../src/snake/diagnose/games/search.js";
import { advance, startOf } from "../../src/snake/diagnose/games/variant.js";
import { illustrate, knownBoards } from "../../src/snake/diagnose/known-boards.js";
import { nameGame } from "../../src/snake/diagnose/name-game.js";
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
const playing = memoize((variant) => memoize((board) => formatAnswer(solveVariant(variant, board))));

function observe(boards, answer) {
  return boards.map((board, index) => {
    const optimalTime = solved(board)?.time ?? null;
    const output = answer(board, index);
    return { board, optimalTime, output, caseId: `${index}`, result: judgeOutput(board, output, optimalTime) };
  });
}

/** As the report has them, with the one that explains most boards first. */
function causesOf(observations) {
  return diagnose(observations.map(toEvidence), 90)
    .sort((left, right) => right.explains.length - left.explains.length)
    .map(({ facts, variant }) => ({ ...describeCause(facts), variant }));
}

const leadOf = (observations) => causesOf(observations)[0];

function gameIn(observations) {
  const { facts, variant } = nameGame(observations.map(toEvidence)) ?? {};
  return { id: facts?.id, variant };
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

  it("each have a tiny illustration", () => {
    for (const { id, variants } of MISTAKES) {
      for (const shown of variants.map(illustrate)) {
        const { board, result } = shown;
        expect([result.verdict, board.rows * board.columns <= 12, isOrdinary(board)], id).toEqual(["WA", true, true]);
      }
    }
  });
});

describe("from outputs alone", () => {
  it("each game is named on the bundled suite", () => {
    expect(GAMES.map(({ variant }) => leadOf(observe(SUITE, playing(variant))).id)).toEqual(GAMES.map(({ id }) => id));
  });

  it("right answers get no diagnosis", () => {
    expect(leadOf(observe(SUITE, right))).toBeUndefined();
  });

  it("one or two wrong answers settle nothing, however often their boards come", () => {
    const wrong = observe(SUITE, playing(gameOf("never-grows"))).filter(({ result }) => result.verdict === "WA");
    for (const few of [wrong.slice(0, 1), wrong.slice(0, 2), [wrong[0], wrong[0], wrong[0]]])
      expect(leadOf(few)).toEqual({ message: expect.stringMatching(/too few wrong answers.*stayed 4 long/) });
  });

  it("games that the cases do not tell apart are listed, and neither is chosen", () => {
    const [one, other] = [gameOf("forbids-tail-cell"), gameOf("forbids-tail-once-grown")];
    const seen = observe(
      SUITE.filter((board) => !tellsApart(board, one, other)),
      playing(one),
    );
    expect(seen.filter(({ result }) => result.verdict === "WA").length).toBeGreaterThanOrEqual(ENOUGH_BOARDS);
    expect(leadOf(seen)).toEqual({
      message: expect.stringMatching(/more than one mistake.*tail is just leaving. Or perhaps .* has eaten/),
    });
  });

  it("outputs taken from two games by turns are given neither's name unless it fits them all", () => {
    const usual = MISTAKES.map(({ id, variants }) => ({ id, variant: variants[0] }));
    for (const one of usual) {
      for (const other of usual.filter((each) => each !== one)) {
        const gameAt = (index) => (index % 2 === 0 ? one : other).variant;
        const { id, variant } = gameIn(observe(SUITE, (board, index) => playing(gameAt(index))(board)));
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
      expect(GAME_IDS).not.toContain(gameIn(seen).id);
    }
  });

  it.each([
    ["always-no-solution", () => formatAnswer(null)],
    ["wrong-times", (board) => right(board).replace(/^\d+/, "1$&")],
    ["format-only", (board) => right(board).toLowerCase()],
    ["four-foods-only", (board) => (board.food.length === 4 ? "1\nL\n" : right(board))],
    ["large-boards-only", (board) => (board.rows * board.columns > 36 ? formatAnswer(null) : right(board))],
    [undefined, (board, index) => (index < 4 ? "" : right(board))],
    [undefined, () => "junk"],
    [undefined, () => ""],
  ])("the evidence shows %s", (id, answer) => {
    expect(leadOf(observe(SUITE, answer))?.id).toBe(id);
  });
});

describe("what is said", () => {
  const BOARDS = [...SUITE, ...knownBoards().filter(isOrdinary)];
  const saidOf = (answer, boards = BOARDS) =>
    causesOf(observe(boards, answer)).map(({ id, message, advice }) => `${id}: ${message} ${advice}`);
  const changing = (change) => (board) =>
    formatAnswer(solved(board) && { ...solved(board), ...change(solved(board), board) });
  const climbed = (board, moves) =>
    weightAt(board, replay(board, moves).game.snake[0]) - weightAt(board, board.snake[0]);
  const offTheTop = (board) => formatAnswer({ time: 1, moves: (solved(board)?.moves ?? "") + "U".repeat(12) });

  it.each([
    [
      /^few-foods-only: .*with one food. With 2 or more/,
      (board) => (board.food.length > 1 ? formatAnswer(null) : right(board)),
    ],
    [/^long-plans-only/, (board) => ((solved(board)?.moves.length ?? 0) > 16 ? formatAnswer(null) : right(board))],
    [
      /^misreads-board/,
      playing({ reads: (board) => ({ ...board, weights: board.weights.map((row) => [...row.slice(1), 1]) }) }),
    ],
    [/^no-moves: .*time 0.*misreads the input/, () => "0\n\n"],
    [/^unsolvable-boards-only: .*"1000000000"/, (board) => (solved(board) ? right(board) : "1000000000\n")],
    [
      /^wrong-times: .*without making the difference positive/,
      changing(({ moves }, board) => ({ time: moves.length + climbed(board, moves) })),
    ],
    [/^wrong-times: .*1 too much/, changing(({ time }) => ({ time: time + 1 }))],
    [/^wrong-plans: .*first move is missing/, changing(({ moves }) => ({ moves: moves.slice(1) }))],
    [/^wrong-plans: .*last move is missing/, changing(({ moves }) => ({ moves: moves.slice(0, -1) }))],
    [/^wrong-plans: .*cut off/, changing(({ moves }) => ({ moves: moves.slice(0, 100) }))],
    [/^format-only: .*such as "size 4"/, (board) => `size ${board.rows}\n${right(board)}`],
    [/^format-only: .*themselves are right/, changing(({ moves }) => ({ moves: `${moves.length}\n${moves}` }))],
  ])("is %s alone", (said, answer) => {
    expect(saidOf(answer)).toEqual([expect.stringMatching(said)]);
  });

  it("of plans that leave the board names the edge", () => {
    const leaving = BOARDS.filter(
      (board) => judgeOutput(board, offTheTop(board), solved(board)?.time ?? null).reason === "out-of-bounds",
    );
    expect(saidOf(offTheTop, leaving)).toEqual([expect.stringMatching(/^leaves-board: .*over the top edge/)]);
  });

  it("of a time that is the number of moves only by chance is not that it counts moves", () => {
    const answer = changing(({ time, moves }, board) => ({
      time: board === SUITE[0] ? moves.length : time + board.rows,
    }));
    expect([...saidOf(answer), observe(SUITE, answer)[0].result.message].join()).not.toMatch(
      /number of moves|counts 1/,
    );
  });

  it("of debug text stands beside a wrong rule, and beside outputs with no answer", () => {
    const answer = (board, index) => `debug\n${index < 2 ? "" : playing(gameOf("never-grows"))(board)}`;
    expect(saidOf(answer, SUITE)).toEqual([
      expect.stringMatching(
        /^format-only: .*"debug". In the right format it would have scored 90. In 2 outputs no answer/,
      ),
      expect.stringMatching(/^never-grows/),
      expect.stringMatching(/^unreadable-output: No answer could be found/),
    ]);
  });

  it("of a plan before its time stands although no answer is right", () => {
    const answer = (board) =>
      changing(({ time }) => ({ time: time + 1 }))(board)
        .trim()
        .split("\n")
        .reverse()
        .join("\n");
    const solvable = SUITE.filter((board) => !right(board).startsWith("No"));
    expect(causesOf(observe(solvable, answer)).map(({ id }) => id)).toContain("format-only");
  });

  it("of columns that are checked against the height is that the two are mixed up", () => {
    const narrow = { rules: { isWall: ({ column }, { rows }) => column > rows } };
    expect(leadOf(observe([...SUITE, ...knownBoards()], playing(narrow))).id).toBe("swaps-rows-and-columns");
  });

  it("of lower case stands beside a wrong rule", () => {
    const seen = observe(SUITE, (board) => playing(gameOf("never-grows"))(board).toLowerCase());
    expect(causesOf(seen).map(({ id }) => id)).toEqual(["format-only", "never-grows"]);
  });

  it("of one output for every board is left to the check for any task", () => {
    expect(saidOf(() => right(SUITE.at(-1)))).toEqual([]);
  });

  it("of the suite's outputs stands when other boards show something else", () => {
    const probes = observe(knownBoards(), offTheTop).map((seen) => ({ ...seen, caseId: undefined }));
    const suite = observe(SUITE, playing(gameOf("swaps-rows-and-columns")));
    expect(leadOf([...suite, ...probes])).toMatchObject({
      id: "swaps-rows-and-columns",
      message: expect.stringContaining("not on every other board"),
    });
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
    expect(caught).toEqual(["swaps-rows-and-columns", "reads-snake-backwards", "forgets-plus-one"]);
    for (const { id, board } of uncaught) {
      const left = findUncaughtMistakes([parseCase(LINE), board]).map((mistake) => mistake.id);
      expect(left).not.toContain(id);
    }
  });
});
