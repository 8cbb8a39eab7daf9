import type { Scale } from "../contest/checker-spec.js";
import { maximaOf } from "../contest/groups.js";
import type { CheckerProgram, Task } from "../contest/model.js";
import { readProgramFile } from "../contest/submissions/program-file.js";
import { noteProblem, UserError } from "../errors.js";
import { type Content, MIB } from "../files/content.js";
import { digest, digestContent } from "../files/digest.js";
import { toPlain } from "../files/plain-text.js";
import { removeQuietly, type Spool } from "../files/spool.js";
import type { Program } from "../run/executor.js";
import type { Language } from "../run/languages/language.js";
import { listSome } from "../text.js";
import type { Checker, Finding } from "./checker.js";
import { findUnreadable, openFileCase, outputLimit } from "./file-case.js";
import { loadProgram } from "./load-program.js";
import { CaseJudge } from "./program/case-judge.js";
import { compileChecker } from "./program/compile-checker.js";
import { openFilesBeside } from "./program/files-beside.js";
import { Hangs } from "./program/hangs.js";
import { tryChecker } from "./program/trial.js";

/** The answer file may say little about the size of a right output. */
const LEAST_OUTPUT_BYTES = 63 * MIB;

/** A case is checked once, so the first of its groups that has points counts. */
function scalesOf({ groups }: Task, { scales = new Map() }: CheckerProgram): Map<string, Scale> {
  const ofGroups = groups
    .filter(({ points }) => points > 0)
    .flatMap((group) => maximaOf(group).map((maximum, index) => [group.cases[index] ?? "", { maximum }] as const));
  return new Map([...ofGroups.reverse(), ...scales]);
}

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

function loadChecker(spec: CheckerProgram, languages: readonly Language[]): Program {
  const headers = Object.fromEntries(spec.headers.map((header) => [header.name, readProgramFile(header).source]));
  const program = loadProgram(spec.source, languages);
  // The compiler looks beside the source only for a name in quotes.
  const source = program.source.replace(/^([ \t]*#[ \t]*include[ \t]*)<(testlib\.h)>/gm, '$1"$2"');
  return { ...program, source, headers };
}

export function prepare(task: Task, spec: CheckerProgram, languages: readonly Language[]): Checker {
  const problems = findUnreadable(task);
  const { name, path } = spec.source;
  let loaded: { program: Program; beside: Map<string, Content> } | undefined;
  try {
    loaded = { program: loadChecker(spec, languages), beside: openFilesBeside(spec, task) };
  } catch (error) {
    noteProblem(problems)(error);
  }
  return {
    problems,
    warnings: warnOfUnanswered(task, name),
    async open({ machine, spool, warn }) {
      if (!loaded) throw new UserError(problems.join("\n"));
      const { program, beside } = loaded;
      const runOn = await compileChecker(spec, program, beside, await machine());
      const besideKey = Array.from(beside, ([file, content]) => [file, digestContent(content)]);
      const { source, headers, dataFiles, folder, scales: stated, ...calling } = spec;
      const checkerKey = digest(program, besideKey, calling);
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
