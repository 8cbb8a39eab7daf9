import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../../errors.js";
import { checkFormats, DEFAULT_FORMATS } from "../../report/formats/formats.js";
import { readReport } from "../../report/read-report.js";
import { writeReports } from "../../report/write-reports.js";
import { addRounds } from "../../review/rounds.js";
import { type PresentFlags, presentReport } from "../terminal/present-report.js";

export async function run(
  paths: [string, ...string[]],
  flags: PresentFlags & { out?: string; format?: string[]; roster?: string },
): Promise<number> {
  const [first, ...later] = paths;
  const formats = checkFormats(flags.format ?? DEFAULT_FORMATS);
  const applyRoster = flags.roster && (await import("../../review/roster/roster.js")).loadRoster(flags.roster);
  // The roster comes first, since it tells who is who across the rounds.
  const readRound = (path: string) => (applyRoster ? applyRoster(readReport(path)) : readReport(path));
  const report = addRounds([readRound(first), ...later.map(readRound)]);
  const out = flags.out ?? (later.length === 0 ? dirname(first) : join("reports", "total"));
  const target = join(out, "report.json");
  if (formats.includes("json") && existsSync(target)) {
    const isInput = paths.some((path) => existsSync(path) && realpathSync(path) === realpathSync(target));
    if (isInput && later.length > 0)
      throw new UserError(`${target} is one of the rounds, and the total would replace it; choose another --out`);
    if (!isInput && later.length === 0 && !flags.out)
      throw new UserError(`${target} is another report, and would be replaced; choose an --out`);
  }
  return presentReport(report, await writeReports(report, out, formats), flags);
}
