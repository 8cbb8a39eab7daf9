import { expect, it, vi } from "vitest";
import { createProgressBar } from "../../src/cli/terminal/progress.js";
import * as streams from "../../src/cli/terminal/streams.js";
import { ProgressTracker } from "../../src/grade/progress.js";

const FAST = { kind: "ran", ending: "finished", wallMs: 5 };
const SLOW = { kind: "ran", ending: "out-of-time", wallMs: 995 };

/** Each run moves the clock by its share of the cores. */
function track(runsOfEach, { cached = 0, cores = 1 } = {}) {
  let clock = 0;
  const seen = [];
  const tracker = new ProgressTracker(
    (progress) => seen.push(progress),
    () => clock,
  );
  for (let number = 0; number < cached; number++) tracker.addCached();
  const programs = runsOfEach.map((runs) => tracker.addProgram(runs));
  clock = 60_000;
  tracker.start();
  return (program, outcome, times = 1) => {
    for (let time = 0; time < times; time++) {
      clock += outcome ? (outcome.wallMs + 5) / cores : 0;
      programs[program](outcome);
    }
    return seen.at(-1);
  };
}

it("judges each program by its own runs", () => {
  const run = track([100, 100]);
  run(0, FAST, 100);
  expect(run(1, SLOW, 2)).toMatchObject({ secondsLeft: expect.closeTo(98), timeoutShare: expect.closeTo(2 / 3) });
});

it("follows a program that slows down as the cases grow", () => {
  const run = track([20]);
  run(0, FAST, 10);
  expect(run(0, SLOW, 5).secondsLeft).toBeCloseTo(5, 0);
});

it("takes programs that have not begun to be like the others, whatever the cache held and the cores are", () => {
  const run = track([10, 10, 10, 10], { cached: 5000, cores: 2 });
  run(0, FAST, 10);
  expect(run(1, SLOW)).toMatchObject({ total: 5040, cached: 5000, done: 5011, secondsLeft: expect.closeTo(9.55) });
});

it("gives no estimate before anything has run, and none is left at the end", () => {
  const run = track([3]);
  expect(run(0, { kind: "compile-error", wallMs: 0 })).toEqual({ total: 3, cached: 0, done: 1 });
  run(0, SLOW);
  expect(run(0, undefined)).toMatchObject({ done: 3, secondsLeft: 0 });
});

async function linesAt(seconds, facts) {
  const lines = [];
  const spies = [
    vi.spyOn(streams, "isTerminal").mockReturnValue(false),
    vi.spyOn(streams, "write").mockImplementation((name, text) => lines.push(`${name}: ${text.trim()}`)),
  ];
  let clock = 0;
  const bar = await createProgressBar("runs", { timeoutHint: "hint", now: () => clock });
  for (const second of [0, ...seconds]) {
    clock = second * 1000;
    bar.update({ total: 1100, cached: 100, done: 100 + second, ...facts });
  }
  for (const spy of spies) spy.mockRestore();
  return lines;
}

it("writes an occasional line in a long run with no terminal, and the hint once if timeouts are most of it", async () => {
  expect(await linesAt([1, 59], { timeoutShare: 1 })).toEqual([]);
  expect(await linesAt([60, 61, 119, 120], { secondsLeft: 7500, timeoutShare: 0.8 })).toEqual([
    "stderr: hint",
    "stderr: 60/1000 runs, about 2 h 5 min left",
    "stderr: 120/1000 runs, about 2 h 5 min left",
  ]);
  expect(await linesAt([950, 1000], { timeoutShare: 0.4 })).toEqual(["stderr: 950/1000 runs, about 50 s left"]);
});
