import { programFor } from "../check/task-program.js";
import type { ProgramFile } from "../contest/submissions/program-file.js";
import type { MisplacedFile, TaskSubmission } from "../contest/submissions/task-submission.js";
import { type Content, readWhole } from "../files/content.js";
import { digest } from "../files/digest.js";
import type { Program } from "../run/executor.js";
import { outputTooLarge } from "../verdict.js";
import type { SizedCase } from "./case-sizes.js";
import { type Evidence, findLikelyTimeouts } from "./likely-timeouts.js";
import { LostCases } from "./lost-cases.js";
import type { OpenTask } from "./opened-task.js";
import type { Result } from "./report.js";
import { checkSafely, finalize, type Judgement, judgeAbsent, judgeOutcome } from "./results.js";
import type { RunRequest } from "./run-request.js";
import { trialsFor } from "./task-files.js";

export const KEPT_OUTPUT_BYTES = 64 * 1024;
/** Each takes a second run, and room in the pages. */
const MOST_CONVERSATIONS = 5;
const NEVER_RUN: Judgement = { verdict: "JE", message: "the program was never run" };
const SKIPPED: Judgement = { verdict: "SK", message: "not run, because it could no longer earn points" };
const LEFT_UNRUN: Judgement = {
  verdict: "SK",
  reason: "likely-timeout",
  message: "not run yet, because the program ran out of time twice in a row on cases of about this size or smaller",
};

interface AttemptOptions {
  readonly keepsOutputs?: boolean;
  readonly skipLost?: boolean;
  /** Runs the cases in this order, and leaves likely timeouts unrun. */
  readonly bySize?: (task: OpenTask) => readonly SizedCase[];
}

/** A large output may be known by its verdict alone, so where it first differs has to stand for it. */
function keyOf(output: Content, { difference }: Judgement): string | undefined {
  if (output.length === 0 || output.length > KEPT_OUTPUT_BYTES) return difference && digest(difference);
  return digest(readWhole(output).toString("latin1").trim().split(/\s+/));
}

function explainMissingFile(message: string, { path, companions = [] }: ProgramFile): string {
  const complaints = message.split("\n").filter((line) => /no such file|not found|can(not|'t) (open|find)/i.test(line));
  const missed = companions.find((name) => complaints.some((line) => line.includes(name.replace(/^.*\//, ""))));
  if (!missed) return message;
  return `only one file is compiled, ${path}, so ${missed} was not there although it was handed in; put its text into ${path}\n${message}`;
}

/** One contestant's work on one task, as it is being graded. */
export class Attempt {
  file?: ProgramFile;
  program?: Program;
  misplaced?: MisplacedFile;
  compilerMessages?: string;
  /** These two are for the hints at --rules. */
  compilesAsCpp14 = false;
  declaresTooMuch = false;
  /** By case, for a wrong answer: equal for equal outputs. */
  readonly outputKeys: (string | undefined)[] = [];
  /** Of the toolchains that ran it. */
  readonly versions = new Set<string>();
  /** By case, where they were asked for and are small. */
  readonly outputs: (Buffer | undefined)[] = [];
  private readonly judgements: (Judgement | undefined)[] = [];

  constructor(
    readonly task: OpenTask,
    private readonly options: AttemptOptions,
  ) {}

  private keep(index: number, output: Content): void {
    if (this.options.keepsOutputs && output.length <= KEPT_OUTPUT_BYTES) this.outputs[index] = readWhole(output);
  }

  private record(index: number, judgement: Judgement, output: Content): void {
    this.judgements[index] = judgement;
    const { facts, interactor } = this.task.checkers[index] ?? {};
    if (judgement.verdict === "WA" && !facts && !interactor) this.outputKeys[index] = keyOf(output, judgement);
  }

  /** Checks output files at once. A program waits for its `request` to be run. */
  async receive(work: TaskSubmission): Promise<void> {
    if (work.kind === "program") return this.admit(work.program);
    this.misplaced = work.misplaced;
    const pending: Promise<unknown>[] = [];
    for (const [index, checker] of this.task.checkers.entries()) {
      const output = work.read(index, checker.outputBytes);
      if (output.kind !== "found") {
        const isAbsent = output.kind === "absent";
        this.judgements[index] = isAbsent
          ? judgeAbsent(output, this.task.prefix + checker.id)
          : outputTooLarge(checker.outputBytes);
        continue;
      }
      this.keep(index, output.content);
      const finding = checkSafely(checker, output.content);
      if (finding instanceof Promise) pending.push(finding.then((found) => this.record(index, found, output.content)));
      else this.record(index, finding, output.content);
    }
    await Promise.all(pending);
  }

  private admit(file: ProgramFile): void {
    const program = file.refusal ? { refusal: file.refusal } : programFor(this.task, file);
    this.file = file;
    if (!("refusal" in program)) {
      this.program = program;
      return;
    }
    const refused: Judgement = { verdict: "CE", message: program.refusal };
    for (const index of this.task.checkers.keys()) this.judgements[index] = refused;
  }

  private findLost(): LostCases | undefined {
    if (!this.options.skipLost || !this.program) return undefined;
    const lost = new LostCases(this.task);
    for (const [index, checker] of this.task.checkers.entries()) {
      const judgement = this.judgements[index];
      if (judgement) lost.record(index, finalize(judgement, checker));
    }
    return lost;
  }

  private findLikelyTimeouts(lost: LostCases | undefined): Set<number> {
    const order = (this.program && this.options.bySize?.(this.task)) ?? [];
    return findLikelyTimeouts(order, (index): Evidence => {
      // Such a case may get a second run, so its verdict comes only after all the others.
      if (this.task.trials()[index]?.input.asUtf8) return "none";
      const verdict = this.judgements[index]?.verdict;
      if (verdict) return verdict === "TLE" ? "timeout" : "in-time";
      return lost?.isWanted(index) === false ? "none" : "pending";
    });
  }

  /** The runs that are still needed, if any are. `withUnwanted` adds the others, for the cache alone to answer. */
  request(isFresh: boolean, withUnwanted = false): RunRequest | undefined {
    const { program, file } = this;
    if (!program || !file) return undefined;
    const lost = this.findLost();
    const order = this.options.bySize?.(this.task).map(({ index }) => index);
    let likely: Set<number> | undefined;
    const isWanted = (index: number) => {
      likely ??= this.findLikelyTimeouts(lost);
      return !likely.has(index) && lost?.isWanted(index) !== false;
    };
    const trials = this.task.trials();
    const needed = (order ?? [...trials.keys()]).flatMap((index) => {
      const trial = trials[index];
      return trial && !this.judgements[index] && (withUnwanted || isWanted(index)) ? { trial, index } : [];
    });
    if (needed.length === 0) return undefined;
    const indexAt = (position: number) => needed[position]?.index ?? -1;
    return {
      program,
      isFresh,
      // A run that began too early would show or not, as timing had it.
      isSerial: order !== undefined,
      trials: trialsFor(
        this.task,
        program,
        needed.map(({ trial }) => trial),
      ),
      isWanted: (lost || order) && ((position) => isWanted(indexAt(position))),
      onChecked: (position, checked, { version }) => {
        const index = indexAt(position);
        const { outcome } = checked;
        const judged = judgeOutcome(checked);
        likely = undefined;
        if (version) this.versions.add(version);
        if (outcome.kind === "compile-error") {
          this.compilesAsCpp14 ||= outcome.compilesAsCpp14 === true;
          this.judgements[index] = { ...judged, message: explainMissingFile(outcome.message, file) };
          return;
        }
        this.record(index, judged, outcome.kind === "ran" ? outcome.output : Buffer.alloc(0));
        lost?.record(index, judged);
        if (outcome.kind !== "ran") return;
        this.declaresTooMuch ||= outcome.declaredKib !== undefined && judged.verdict !== "MLE";
        this.compilerMessages ??= outcome.compilerSaid;
        if (outcome.ending === "finished") this.keep(index, outcome.output);
      },
    };
  }

  /** Runs the first lost cases of an interactive task again, to record what was said. */
  requestConversations(isFresh: boolean): RunRequest | undefined {
    const { program, task } = this;
    if (!program || !task.checkers[0]?.interactor) return undefined;
    const trials = this.results()
      .flatMap(({ verdict, cpuMs }, index) => {
        const trial = task.trials()[index];
        const isLost = verdict !== "AC" && cpuMs !== undefined;
        return isLost && trial?.interactor
          ? { ...trial, interactor: { ...trial.interactor, isRecorded: true }, index }
          : [];
      })
      .slice(0, MOST_CONVERSATIONS);
    const onChecked: RunRequest["onChecked"] = (position, checked) => {
      const index = trials[position]?.index ?? -1;
      const judged = this.judgements[index];
      const conversation = checked.outcome.kind === "ran" ? checked.outcome.interaction?.conversation : undefined;
      if (conversation !== undefined && judged?.verdict === judgeOutcome(checked).verdict)
        this.judgements[index] = { ...judged, conversation };
    };
    return trials.length > 0 ? { program, isFresh, trials, onChecked } : undefined;
  }

  /** In case order. A lost case is skipped here even if it had begun or was cached, but a likely timeout only if unknown. */
  results(): Result[] {
    const { checkers, toResults } = this.task;
    const lost = this.judgements[0]?.verdict === "CE" ? undefined : this.findLost();
    const likely = this.findLikelyTimeouts(lost);
    return checkers.flatMap((checker, index) => {
      const known = lost?.isWanted(index) === false ? SKIPPED : this.judgements[index];
      const judged = known ?? (likely.has(index) ? LEFT_UNRUN : NEVER_RUN);
      return toResults[index]?.(finalize(judged, checker)) ?? [];
    });
  }
}
