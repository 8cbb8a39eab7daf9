import { loadContest } from "../../check/load-contest.js";
import { exportPackage } from "../../export/export-package.js";
import { count, printable } from "../../text.js";
import { chooseCases } from "../choices.js";
import { EXIT } from "../exit-codes.js";
import { print, printJson, warn } from "../terminal/print.js";

interface Flags {
  readonly to: string;
  readonly out: string;
  readonly cases?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

export async function run(flags: Flags): Promise<number> {
  const contest = await loadContest(await chooseCases(flags.cases));
  const exported = exportPackage(contest, flags);
  const { format, out, files, warnings, notes } = exported;
  for (const warning of [...contest.warnings, ...warnings]) warn(warning);
  if (flags.json) printJson(exported);
  else print(...[`Wrote a package for ${format} to ${out}: ${count(files.length, "file")}.`, ...notes].map(printable));
  return EXIT.done;
}
