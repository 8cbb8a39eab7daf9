import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { verdictsOf } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { folder, PROJECT, read } from "../support/files.js";
import { describeWith, SANDBOX } from "../support/tools.js";

// Each folder here is a tiny contest. Its expected.yaml lists commands, which run in order in a copy of the folder:
//
//   - run: grade submissions --cases cases   # --json is added where scores, verdicts or json are expected
//     exit: 0                                # the default
//     scores: { ann: 100 }                   # everyone's
//     verdicts: { ann: AC WA }               # of those named
//     json: { valid: true }                  # a part of the JSON result
//     says: [text]                           # on standard output or standard error
//     omits: [text]
//     files: { out/scoreboard.csv: [text] }

const HOME = join(PROJECT, "test/contests");
const KEYS = ["run", "exit", "scores", "verdicts", "json", "says", "omits", "files"];

async function check(step, cwd) {
  const { run, exit = 0, scores, verdicts, json, says = [], omits = [], files = {} } = step;
  expect(KEYS).toEqual(expect.arrayContaining(Object.keys(step)));
  const isJson = scores || verdicts || json;
  const args = [...run.split(" "), ...(isJson ? ["--json"] : [])];
  const { exitCode, stdout, all } = await cliInProcess(args, { cwd });
  expect(exitCode, all).toBe(exit);
  const result = isJson && JSON.parse(stdout);
  if (scores) expect(Object.fromEntries(result.submissions.map(({ name, score }) => [name, score]))).toEqual(scores);
  if (verdicts) expect(verdictsOf(result)).toMatchObject(verdicts);
  if (json) expect(result).toMatchObject(json);
  for (const text of says) expect(all).toContain(text);
  for (const text of omits) expect(all).not.toContain(text);
  for (const [path, texts] of Object.entries(files)) for (const text of texts) expect(read(cwd, path)).toContain(text);
}

describeWith([...SANDBOX, "g++", "python3"], "tiny contests", () => {
  const names = readdirSync(HOME).filter((name) => !name.endsWith(".ts"));
  it.each(names)("%s", async (name) => {
    const cwd = folder();
    cpSync(join(HOME, name), cwd, { recursive: true, verbatimSymlinks: true });
    const steps = parse(read(cwd, "expected.yaml"));
    expect(steps.length).toBeGreaterThan(0);
    for (const step of steps) await check(step, cwd);
  });
});
