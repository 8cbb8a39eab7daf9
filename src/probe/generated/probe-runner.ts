import type { CaseChecker } from "../../check/checker.js";
import { JudgeError, UserError } from "../../errors.js";
import { readWhole } from "../../files/content.js";
import { decodeText } from "../../files/decode.js";
import type { Checked } from "../../grade/cache/runs.js";
import { finalize, type Judgement, judgeOutcome } from "../../grade/results.js";
import type { Runner } from "../../grade/runner.js";
import type { Conditions, Program } from "../../run/executor.js";
import { shorten } from "../../text.js";
import { isOverLimit } from "../../verdict.js";

/** What a program did on one probe: a case that is not the suite's. */
export interface ProbeRun {
  readonly result: Judgement;
  readonly output?: string;
}

export interface ProbeKind<Probe extends CaseChecker, Run extends ProbeRun> {
  /** How many runs it counts as. */
  costOf(probe: Probe): number;
  /** Adds what the caller needs to know of the probe. */
  observe(probe: Probe, run: Required<ProbeRun>): Run;
}

export interface ProbeOptions {
  readonly runner: Runner;
  readonly program: Program;
  /** For the message, should it not compile. */
  readonly name: string;
  /** Each probe has its own limit of output. */
  readonly conditions: Conditions;
  readonly isFresh?: boolean;
  /** How many runs more a run counts as when it is stopped at a limit. */
  readonly stoppedRunCost: number;
}

interface Search<Run> {
  /** Ends the search at the first probe for which this holds. The default tries them all. */
  readonly until?: (tried: Run) => boolean;
  /** No probe is started once `spent` has reached this. */
  readonly budget: number;
  readonly onTried?: () => void;
}

const FIRST_BATCH = 8;
const LARGEST_BATCH = 256;
const MOST_KEPT_PASSES = 2000;
export const KEPT_OUTPUT_LENGTH = 64 * 1024;

async function* batchesOf<Item>(items: Iterable<Item> | AsyncIterable<Item>): AsyncGenerator<Item[]> {
  let batch: Item[] = [];
  let size = FIRST_BATCH;
  for await (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
    size = Math.min(2 * size, LARGEST_BATCH);
  }
  if (batch.length > 0) yield batch;
}

function toProbeRun(checker: CaseChecker, checked: Checked): Required<ProbeRun> {
  const { outcome } = checked;
  const output = outcome.kind === "ran" ? decodeText(readWhole(outcome.output)) : "";
  return { result: finalize(judgeOutcome(checked), checker), output: shorten(output, KEPT_OUTPUT_LENGTH) };
}

/** Tries one program on probes. Outcomes count in the probes' order, whichever finished first, so any number of jobs gives one result. */
export class ProbeRunner<Probe extends CaseChecker, Run extends ProbeRun> {
  /** In runs. A large probe counts as several. */
  spent = 0;
  private readonly known = new Map<string, Run>();

  constructor(
    readonly options: ProbeOptions,
    private readonly kind: ProbeKind<Probe, Run>,
  ) {}

  get observations(): Run[] {
    return [...this.known.values()];
  }

  private costOf(probe: Probe, tried?: Run): number {
    const isStopped = tried && isOverLimit(tried.result);
    return this.kind.costOf(probe) + (isStopped ? this.options.stoppedRunCost : 0);
  }

  /** Leaves out the probes that the outcomes so far have put beyond the end of the search. */
  private async run(batch: readonly Probe[], { until, budget }: Search<Run>) {
    const { runner, program, conditions, isFresh } = this.options;
    const distinct = new Map(batch.map((checker) => [checker.input().digest, checker]));
    const outcomes = new Map([...distinct.keys()].map((key) => [key, this.known.get(key)]));
    const missing = [...distinct].flatMap(([key, checker]) => (outcomes.get(key) ? [] : checker));
    const isWanted = (position: number) => {
      let { spent } = this;
      for (const [key, checker] of distinct) {
        if (checker === missing[position]) break;
        const tried = outcomes.get(key);
        if (tried && until?.(tried)) return false;
        if (!this.known.has(key)) spent += this.costOf(checker, tried);
      }
      return spent < budget;
    };
    const onChecked = (position: number, checked: Checked) => {
      const checker = missing[position];
      if (checker) outcomes.set(checker.input().digest, this.kind.observe(checker, toProbeRun(checker, checked)));
    };
    const trials = missing.map((checker) => ({
      checker,
      input: checker.input(),
      conditions: { ...conditions, outputBytes: checker.outputBytes },
    }));
    if (trials.length > 0 && isWanted(0)) await runner.run([{ program, isFresh, trials, isWanted, onChecked }]);
    return outcomes;
  }

  private record(checker: Probe, tried: Run | undefined): Run {
    if (tried?.result.verdict === "CE")
      throw new UserError(`${this.options.name} does not compile:\n${tried.result.message}`);
    // That a checker program cannot read one output says nothing of the others.
    if (!tried || (tried.result.verdict === "JE" && !tried.result.failedChecker))
      throw new JudgeError(
        `${tried?.result.message ?? "the program was never run"}\n${decodeText(readWhole(checker.input().content))}`,
      );
    const key = checker.input().digest;
    if (this.known.has(key)) return tried;
    this.spent += this.costOf(checker, tried);
    if (tried.result.verdict !== "AC" || this.known.size < MOST_KEPT_PASSES) this.known.set(key, tried);
    return tried;
  }

  /** Gives the probe that ended the search, if one did. */
  async search(probes: Iterable<Probe> | AsyncIterable<Probe>, search: Search<Run>): Promise<Run | undefined> {
    for await (const batch of batchesOf(probes)) {
      const outcomes = await this.run(batch, search);
      for (const checker of batch) {
        if (this.spent >= search.budget) return undefined;
        const tried = this.record(checker, outcomes.get(checker.input().digest));
        search.onTried?.();
        if (search.until?.(tried)) return tried;
      }
    }
    return undefined;
  }
}
