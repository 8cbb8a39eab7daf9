import type { Build } from "../build.js";
import type { Conditions, Run } from "../executor.js";
import type { Language } from "../languages/language.js";
import { quoteErrors } from "./crash.js";
import { guessWhyEmpty } from "./empty-output.js";
import { describeWrongFiles, type FileUse } from "./file-names.js";
import { blameGuard } from "./online-judge-guard.js";

/** What may explain the run, should its case be lost. */
export function findHint(
  run: Run,
  use: FileUse,
  build: Build,
  conditions: Conditions,
  language: Language,
): string | undefined {
  const wrongFiles = describeWrongFiles(use, build, conditions);
  const hints = [
    wrongFiles,
    wrongFiles && !build.hasGrader && blameGuard(wrongFiles, build.source, conditions, language),
  ];
  if (run.ending !== "finished") hints.push(build.likelyBug && `the compiler warned: ${build.likelyBug}`);
  else if (run.output.length === 0 && !run.interaction) {
    const said = quoteErrors(use.facts.stderr);
    hints.push(said && `standard error says: ${said}`);
    if (!wrongFiles && !build.hasGrader) hints.push(guessWhyEmpty(build.sourceFile, build.source));
  }
  return hints.filter(Boolean).join("; ") || undefined;
}
