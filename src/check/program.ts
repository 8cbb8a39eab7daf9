import type { CheckerProgram, Task } from "../contest/model.js";
import { UserError } from "../errors.js";
import { type Content, MIB } from "../files/content.js";
import { digest, digestContent } from "../files/digest.js";
import { toPlain } from "../files/plain-text.js";
import { removeQuietly, type Spool } from "../files/spool.js";
import type { Language } from "../run/languages/language.js";
import { listSome } from "../text.js";
import type { Checker, Finding } from "./checker.js";
import { findUnreadable, openFileCase, outputLimit } from "./file-case.js";
import { prepareInteractor } from "./interactor.js";
import { CaseJudge } from "./program/case-judge.js";
import { compileChecker } from "./program/compile-checker.js";
import { Hangs } from "./program/hangs.js";
import { keyOf, loadJuryProgram, scalesOf } from "./program/jury-program.js";
import { tryChecker } from "./program/trial.js";

/** The answer file may say little about the size of a right output. */
const LEAST_OUTPUT_BYTES = 63 * MIB;

/** Gives the checker a plain copy of the output, and checks equal small outputs once. */
function checkingWith(judge: CaseJudge, spool: Spool) {
  const known = new Map<string, Promise<Finding>>();
  return async (output: Content) => {
    const plain = toPlain(output, spool);
    if (!Buffer.isBuffer(plain)) return judge.judge(plain).finally(() => plain !== output && removeQuietly(plain.path));
    const key = digestContent(plain);
    const finding = known.get(key) ?? judge.judge(plain);
    known.set(key, finding);
    return finding;
  };
}

function warnOfUnanswered({ cases, solver }: Task, name: string): string[] {
  const unanswered = cases.filter(({ answer }) => !answer).map(({ input }) => input.path);
  if (solver || unanswered.length === 0 || unanswered.length === cases.length) return [];
  return [`${listSome(unanswered)}: no answer file, unlike the other cases, so the checker ${name} gets an empty one`];
}

export function prepare(task: Task, spec: CheckerProgram, languages: readonly Language[]): Checker {
  if (spec.interactive) return prepareInteractor(task, spec, spec.interactive, languages);
  const problems = findUnreadable(task);
  const { name, path } = spec.source;
  const loaded = loadJuryProgram(spec, task, languages, problems);
  return {
    problems,
    warnings: warnOfUnanswered(task, name),
    async open({ machine, spool, warn }) {
      if (!loaded) throw new UserError(problems.join("\n"));
      const runOn = await compileChecker(loaded, await machine());
      const checkerKey = keyOf(loaded);
      const scales = scalesOf(task, spec);
      const hangs = new Hangs();
      const cases = task.cases.map((taskCase) => {
        const files = openFileCase(taskCase, spool, task);
        const scale = scales.get(taskCase.id) ?? { maximum: 0 };
        const judge = new CaseJudge(name, runOn(files, scale), taskCase.answer && files.answer, hangs);
        const bytes = Math.max(files.answer().length, files.input().content.length);
        return { id: taskCase.id, files, scale, judge, bytes };
      });
      const inGbk = cases.filter(({ files }) => files.answerEncoding() === "gbk").map(({ id }) => id);
      if (inGbk.length > 0)
        warn(
          `${path}: the answers of ${listSome(inGbk)} are in GBK, but programs print UTF-8 and the checker gets both as they are; save the answers as UTF-8`,
        );
      const scored = cases.filter(({ scale }) => scale.maximum > 0).sort((left, right) => left.bytes - right.bytes);
      for (const warning of await tryChecker(path, spec.protocol, scored)) warn(warning);
      return cases.map(({ id, files, scale, judge, bytes }) => ({
        id,
        outputBytes: outputLimit(Math.max(LEAST_OUTPUT_BYTES, 2 * bytes)),
        isCostly: true,
        input: files.input,
        key: () => digest(checkerKey, scale, files.answerDigest()),
        check: checkingWith(judge, spool),
      }));
    },
  };
}
