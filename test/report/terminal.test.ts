import { expect, it } from "vitest";
import { formatFindings, hasMistakes } from "../../src/cli/terminal/findings.js";
import { formatScoreboard } from "../../src/cli/terminal/scoreboard.js";
import { cli } from "../support/cli.js";
import { LINE, LINE_ANSWER } from "../support/files.js";
import { contestOf } from "../support/programs.js";
import { classroom } from "../support/showcase.js";

it("prints a column for each task, with real names, groups and absences", async () => {
  const lines = await formatScoreboard(classroom(), 20);
  expect([0, 2, 6, 8].map((index) => lines[index])).toEqual([
    "Rank  Name  Real name  Group  Score  snake  sum  Verdicts",
    "   2  s2    李雷       7B        70      0   70  1 AC, 2 WA",
    "   4  s6    =Away      7A         0      0    0  absent",
    "6 contestants, 2 tasks, 3 cases, 200 points",
  ]);
});

it("prints the mistakes, commonest first, what the suite missed, and the pairs", () => {
  expect(formatFindings(classroom()).filter(Boolean)).toEqual([
    "Mistakes in snake",
    "  2  Avoids the cell that the tail leaves: s3, s4",
    "  1  Ignores the body: 李雷",
    "  1  Lost points, with no diagnosis: s5",
    "Missed by the suite in snake; the scores stand",
    expect.stringMatching(/^ {2}Zoë <i> passed every case.*missed-cases\/s1/),
    expect.stringContaining("worth a look"),
    "   87%  s1 and s3, in sum",
  ]);
});

it("counts only points that were lost by someone who took part, on any task", () => {
  const report = classroom();
  const among = (...names) => ({
    ...report,
    submissions: report.submissions.filter(({ name }) => names.includes(name)),
  });
  expect([among("s1", "s6"), among("s1", "s4")].map(hasMistakes)).toEqual([false, true]);
  expect(hasMistakes({ ...report, tasks: report.tasks.map((task) => ({ ...task, checker: "tokens" })) })).toBe(true);
});

it("tells a single contestant why each case was lost, and keeps --json pure", async () => {
  const cwd = contestOf(
    { "007/1.out": "1 L", "007/2.out": LINE_ANSWER, "007/3.out": "1 L", "007/4.out": "\x1b[2J" },
    Object.fromEntries([1, 2, 3, 4].map((id) => [`${id}.in`, LINE])),
  );
  const { stdout, stderr } = await cli(["grade", "submissions"], { cwd });
  expect(stdout).toContain(
    "Lost cases\n  cases 1, 3: WA self-collision\n    move 1 (L) from (1,4) hits the body at (1,3)\n  case 4: PE bad-format\n",
  );
  expect(stdout).toContain('found "\\x1b[2J"');
  expect(stdout.match(/--explain/g)).toHaveLength(1);
  expect(stderr).toMatch(/ids such as 007.*as text/);
  expect(JSON.parse((await cli(["grade", "submissions", "--json"], { cwd })).stdout).submissions).toHaveLength(1);
});
