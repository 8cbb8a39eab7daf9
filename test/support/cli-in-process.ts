import { vi } from "vitest";
import { runProgram } from "../../src/cli/program.js";
import { note } from "../../src/cli/terminal/print.js";
import * as streams from "../../src/cli/terminal/streams.js";
import { UserError } from "../../src/errors.js";

/** As the binary does. Any other error fails the test. */
function reportError(error) {
  if (!(error instanceof UserError)) throw error;
  note(`error: ${error.message}`);
  return 2;
}

/** For a long row of commands, one at a time: a new process would load and optimise the same code again for each. */
export async function cliInProcess(args, { cwd, env = {} }) {
  const written = { stdout: "", stderr: "", all: "" };
  const spy = vi.spyOn(streams, "write").mockImplementation((name, text) => {
    written[name] += text;
    written.all += text;
  });
  const home = process.cwd();
  process.chdir(cwd);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    return { exitCode: await runProgram(args).catch(reportError), ...written };
  } finally {
    process.chdir(home);
    vi.unstubAllEnvs();
    spy.mockRestore();
  }
}
