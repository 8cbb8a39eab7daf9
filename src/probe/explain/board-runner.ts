import type { SnakeCaseChecker } from "../../check/snake/case-checker.js";
import { JudgeError, UserError } from "../../errors.js";
import { readWhole } from "../../files/content.js";
import { decodeText } from "../../files/decode.js";
import type { Checked } from "../../grade/cache/runs.js";
import { finalize, type Judgement, judgeOutcome } from "../../grade/results.js";
import type { Runner } from "../../grade/runner.js";
import type { Conditions, Program } from "../../run/executor.js";
import { formatCase } from "../../snake/case.js";
import { isFailure, type Observation, SMALL_BOARD_CELLS } from "../../snake/diagnose/evidence.js";
import { shorten } from "../../text.js";

export interface BoardRun extends Observation {
  readonly result: Judgement;
}

interface BoardRunnerOptions {
  readonly runner: Runner;
  readonly program: Program;
  /** For the message, should it not compile. */
  readonly name: string;
  readonly conditions: Conditions;
  readonly isFresh?: boolean;
  /** How many runs more a run counts as when it is stopped at a limit. */
  readonly stoppedRunCost: number;
}

interface Search {
  /** Ends the search at the first board for which this holds. The default tries them all. */
  readonly until?: (tried: BoardRun) => boolean;
  /** No board is started once `spent` has reached this. */
  readonly budget: number;
  readonly onTried?: () => void;
}

const FIRST_BATCH = 8;
const LARGEST_BATCH = 256;
const MOST_KEPT_PASSES = 2000;
const KEPT_OUTPUT_LENGTH = 64 * 1024;

function* batchesOf<Item>(items: Iterable<Item>): Generator<Item[]> {
  let batch: Item[] = [];
  let size = FIRST_BATCH;
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
    size = Math.min(2 * size, LARGEST_BATCH);
  }
  if (batch.length > 0) yield batch;
}

function toBoardRun(checker: SnakeCaseChecker, checked: Checked): BoardRun {
  const { outcome } = checked;
  const { board, optimalTime } = checker;
  const output = outcome.kind === "ran" ? decodeText(readWhole(outcome.output)) : "";
  return {
    board,
    optimalTime,
    result: finalize(judgeOutcome(checked), checker),
    output: shorten(output, KEPT_OUTPUT_LENGTH),
  };
}

/** Tries one program on boards. Outcomes count in the boards' order, whichever finished first, so any number of jobs gives one result. */
export class BoardRunner {
  /** In runs. A large board counts as several. */
  spent = 0;
  private readonly known = new Map<string, BoardRun>();

  constructor(private readonly options: BoardRunnerOptions) {}

  get observations(): BoardRun[] {
    return [...this.known.values()];
  }

  private costOf({ board }: SnakeCaseChecker, tried?: BoardRun): number {
    const isStopped = tried && ["TLE", "MLE", "OLE"].includes(tried.result.verdict);
    return Math.ceil((board.rows * board.columns) / SMALL_BOARD_CELLS) + (isStopped ? this.options.stoppedRunCost : 0);
  }

  /** Leaves out the boards that the outcomes so far have put beyond the end of the search. */
  private async run(batch: readonly SnakeCaseChecker[], { until, budget }: Search) {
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
      if (checker) outcomes.set(checker.input().digest, toBoardRun(checker, checked));
    };
    const trials = missing.map((checker) => ({ checker, input: checker.input(), conditions }));
    if (trials.length > 0 && isWanted(0)) await runner.run([{ program, isFresh, trials, isWanted, onChecked }]);
    return outcomes;
  }

  private record(checker: SnakeCaseChecker, tried: BoardRun | undefined): BoardRun {
    if (tried?.result.verdict === "CE")
      throw new UserError(`${this.options.name} does not compile:\n${tried.result.message}`);
    if (!tried || tried.result.verdict === "JE")
      throw new JudgeError(`${tried?.result.message ?? "the program was never run"}\n${formatCase(checker.board)}`);
    const key = checker.input().digest;
    if (this.known.has(key)) return tried;
    this.spent += this.costOf(checker, tried);
    if (isFailure(tried) || this.known.size < MOST_KEPT_PASSES) this.known.set(key, tried);
    return tried;
  }

  /** Gives the board that ended the search, if one did. */
  async search(boards: Iterable<SnakeCaseChecker>, search: Search): Promise<BoardRun | undefined> {
    for (const batch of batchesOf(boards)) {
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
