import { vi } from "vitest";
import { runProgram } from "../../src/cli/program.js";
import * as streams from "../../src/cli/terminal/streams.js";

/** For a long row of commands that each keep Node busy: a new process would optimise the same code again each time. */
export async function cliInProcess(args, { cwd }) {
  const written = { stdout: "", stderr: "" };
  const spy = vi.spyOn(streams, "write").mockImplementation((name, text) => {
    written[name] += text;
  });
  const home = process.cwd();
  process.chdir(cwd);
  try {
    return { exitCode: await runProgram(args), ...written };
  } finally {
    process.chdir(home);
    spy.mockRestore();
  }
}
