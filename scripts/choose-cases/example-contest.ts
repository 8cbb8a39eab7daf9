// Writes examples/contest for the cases in cases/. Each entry is right, except for the slips that it is named after.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import type { GameId } from "../../src/causes/english/snake-games.js";
import { loadContest } from "../../src/check/load-contest.js";
import { readSnakeCases } from "../../src/check/snake/snake.js";
import { formatAnswer, type Solution } from "../../src/snake/answer.js";
import type { Case } from "../../src/snake/case.js";
import { judgeOutput } from "../../src/snake/check.js";
import { solveVariant } from "../../src/snake/diagnose/games/answers.js";
import { MISTAKES } from "../../src/snake/diagnose/games/mistakes.js";
import { replay } from "../../src/snake/replay.js";
import { DIRECTIONS } from "../../src/snake/rules.js";
import { solve } from "../../src/snake/solver/solve.js";
import { OUTPUT_LIMIT_BYTES, type Reason } from "../../src/verdict.js";

/** An output, or null for no file. Undefined where the board gives no chance for the slip. */
type Output = string | null | undefined;
type Slip = (board: Case, best: Solution) => Output;
type Entry = (id: string, board: Case) => Output;

/** Takes one wrong turn, as late as possible, and then does the best that is left. */
function wrongTurn(reason: Reason): Slip {
  return (board, best) => {
    for (let length = best.moves.length - 1; length >= 0; length--) {
      for (const direction of DIRECTIONS) {
        const start = best.moves.slice(0, length) + direction;
        const { game, illegal } = replay(board, start);
        if (illegal && game.snake[1]?.row === illegal.to.row && game.snake[1].column === illegal.to.column) continue;
        const rest = illegal || game.food.length === 0 ? null : solve({ ...board, snake: game.snake, food: game.food });
        const output = formatAnswer({
          time: rest ? game.time + rest.time : best.time,
          moves: start + (rest?.moves ?? ""),
        });
        if (judgeOutput(board, output, best.time).reason === reason) return output;
      }
    }
    return undefined;
  };
}

/** Right, except on these cases. */
function slipping(slips: Record<string, Slip>): Entry {
  return (id, board) => {
    const best = solve(board);
    return slips[id] && best ? slips[id](board, best) : formatAnswer(best);
  };
}

/** Plays another game on every case that it hands in. */
function misreading(mistake: GameId, leftOut: readonly string[] = []): Entry {
  const variant = MISTAKES.find(({ id }) => id === mistake)?.variants[0];
  return (id, board) => {
    if (leftOut.includes(id)) return null;
    const solution = variant && solveVariant(variant, board);
    return solution === undefined ? undefined : formatAnswer(solution);
  };
}

const ENTRIES: Record<string, Entry> = {
  "all-correct": slipping({}),
  "illegal-moves": slipping({
    "04": wrongTurn("out-of-bounds"),
    "08": wrongTurn("blocked-cell"),
    "11": wrongTurn("blocked-cell"),
    "12": wrongTurn("self-collision"),
    "15": wrongTurn("self-collision"),
    "16": wrongTurn("self-collision"),
  }),
  "legal-but-slow": slipping({
    "12": wrongTurn("not-optimal"),
    "15": wrongTurn("not-optimal"),
    "20": wrongTurn("not-optimal"),
  }),
  "gives-up-or-miscounts": slipping({
    "05": (_, { moves }) => formatAnswer({ time: moves.length, moves }),
    "13": (_, { time, moves }) => formatAnswer({ time, moves: moves.slice(0, -1) }),
    "17": () => formatAnswer(null),
    "18": () => formatAnswer(null),
  }),
  "format-slips": slipping({
    "01": (_, best) => formatAnswer(best).toLowerCase(),
    "02": (_, { time, moves }) => `${time}\n${[...moves].join(" ")}\n`,
    "03": (_, best) => `reading the board\n${formatAnswer(best)}`,
  }),
  "missing-files": slipping({ "15": () => "", "16": () => null, "17": () => null, "18": () => null, "20": () => null }),
  "shy-of-its-tail": misreading("forbids-tail-cell"),
  "shy-and-unfinished": misreading("forbids-tail-cell", ["19", "20"]),
  "stays-four-long": misreading("never-grows"),
  "takes-short-cuts": misreading("fewest-moves"),
  // Packed, so that the repository need not hold a megabyte of one letter.
  "endless-output.zip": slipping({ "17": (_, { time }) => `${time}\n${"R".repeat(OUTPUT_LIMIT_BYTES)}` }),
};

const cases = (await loadContest("cases")).tasks.flatMap((task) => readSnakeCases(task).cases);
rmSync("examples/contest", { recursive: true, force: true });
mkdirSync("examples/contest");
for (const [name, entry] of Object.entries(ENTRIES)) {
  const files = cases.flatMap(({ id, board }) => {
    const output = entry(id, board);
    if (output === undefined) throw new Error(`case ${id} gives ${name} no chance for its slip; choose another case`);
    return output === null ? [] : [[`${id}.out`, Buffer.from(output)] as const];
  });
  const path = `examples/contest/${name}`;
  if (name.endsWith(".zip")) {
    writeFileSync(path, zipSync(Object.fromEntries(files), { mtime: new Date(2011, 0, 1) }));
    continue;
  }
  mkdirSync(path);
  for (const [file, bytes] of files) writeFileSync(`${path}/${file}`, bytes);
}
