#!/usr/bin/env node
import { codeOf, JudgeError, messageOf, UserError } from "../errors.js";
import { EXIT } from "./exit-codes.js";
import { note } from "./terminal/print.js";

function isForHostJudge(args: string[]): boolean {
  return args.some((arg) => /^--protocol(=|$)/.test(arg));
}

async function main(args: string[]): Promise<number> {
  // A host judge reads our exit codes in its own way, so even bad usage must go by its protocol.
  if (isForHostJudge(args)) return (await import("./commands/check-protocol.js")).checkForHost(args);
  const [, input, output, answer, ...extra] = args.filter((arg) => arg !== "--json");
  // Loading the option parser takes as long as a whole check, so a check with nothing to parse goes without.
  if (args[0] === "check" && input && output && extra.length === 0 && !args.some((arg) => /^-(?!-json$)./.test(arg))) {
    return (await import("./commands/check.js")).run(input, output, answer, { json: args.includes("--json") });
  }
  return (await import("./program.js")).runProgram(args);
}

function explain(error: unknown): number {
  if (error instanceof UserError) {
    note(`error: ${error.message}`);
    return EXIT.usage;
  }
  const isExpected = error instanceof JudgeError;
  note(`judge error: ${isExpected || !(error instanceof Error) ? messageOf(error) : error.stack}`);
  return EXIT.judgeError;
}

// Node's own exit code for a crash is 1, which here would mean that a contestant failed.
process.on("uncaughtException", (error) => {
  // A reader such as `head` may leave early; the result stands.
  if (codeOf(error) !== "EPIPE") process.exit(explain(error));
});
main(process.argv.slice(2))
  .catch(explain)
  .then((code) => {
    process.exitCode = code;
  });
