import type { ProgramFile } from "../contest/submissions/program-file.js";
import type { Work } from "../contest/submissions/work.js";
import type { Content } from "../files/content.js";
import type { Program } from "../run/executor.js";
import { languageFor } from "../run/languages/languages.js";
import { outputTooLarge } from "../verdict.js";
import { LostCases } from "./lost-cases.js";
import type { OpenTask } from "./open-task.js";
import type { Result } from "./report.js";
import { checkSafely, finalize, type Judgement, judgeAbsent, judgeOutcome } from "./results.js";
import type { RunRequest } from "./runner.js";

const KEPT_OUTPUT_BYTES = 64 * 1024;
const NEVER_RUN: Judgement = { verdict: "JE", message: "the program was never run" };
const SKIPPED: Judgement = { verdict: "SK", message: "not run, because it could no longer earn points" };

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
  compilerMessages?: string;
  /** Of the toolchains that ran it. */
  readonly versions = new Set<string>();
  /** By case, where they were asked for and are small. */
  readonly outputs: (Buffer | undefined)[] = [];
  private readonly judgements: (Judgement | undefined)[] = [];

  constructor(
    readonly task: OpenTask,
    private readonly options: { readonly keepsOutputs?: boolean; readonly skipLost?: boolean },
  ) {}

  private keep(index: number, output: Content): void {
    if (this.options.keepsOutputs && Buffer.isBuffer(output) && output.length <= KEPT_OUTPUT_BYTES)
      this.outputs[index] = output;
  }

  /** Checks output files at once. A program waits for its `request` to be run. */
  async receive(work: Work): Promise<void> {
    if (work.kind === "program") return this.admit(work.program);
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
      if (finding instanceof Promise) pending.push(finding.then((found) => (this.judgements[index] = found)));
      else this.judgements[index] = finding;
    }
    await Promise.all(pending);
  }

  private admit(file: ProgramFile): void {
    const { extension, source, refusal } = file;
    const language = languageFor(extension, this.task.allLanguages);
    this.file = file;
    if (language && !refusal) {
      this.program = { language, source, extension };
      return;
    }
    const refused: Judgement = { verdict: "CE", message: refusal ?? `no language uses ${extension}` };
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

  /** The runs that are still needed, if any are. */
  request(isFresh: boolean): RunRequest | undefined {
    const { program, file } = this;
    if (!program || !file) return undefined;
    const lost = this.findLost();
    const needed = this.task
      .trials()
      .flatMap((trial, index) => (this.judgements[index] || lost?.isWanted(index) === false ? [] : { trial, index }));
    if (needed.length === 0) return undefined;
    const indexAt = (position: number) => needed[position]?.index ?? -1;
    return {
      program,
      isFresh,
      trials: needed.map(({ trial }) => trial),
      isWanted: lost && ((position) => lost.isWanted(indexAt(position))),
      onChecked: (position, checked, { version }) => {
        const index = indexAt(position);
        const { outcome } = checked;
        const judged = judgeOutcome(checked);
        if (version) this.versions.add(version);
        if (outcome.kind === "compile-error") {
          this.judgements[index] = { ...judged, message: explainMissingFile(outcome.message, file) };
          return;
        }
        this.judgements[index] = judged;
        lost?.record(index, judged);
        if (outcome.kind !== "ran") return;
        this.compilerMessages ??= outcome.compilerSaid;
        if (outcome.ending === "finished") this.keep(index, outcome.output);
      },
    };
  }

  /** In case order. A case that was lost is skipped here even if it had already begun, or was cached. */
  results(): Result[] {
    const { checkers, filers } = this.task;
    const lost = this.judgements[0]?.verdict === "CE" ? undefined : this.findLost();
    return checkers.flatMap((checker, index) => {
      const judged = lost?.isWanted(index) === false ? SKIPPED : (this.judgements[index] ?? NEVER_RUN);
      return filers[index]?.(finalize(judged, checker)) ?? [];
    });
  }
}
