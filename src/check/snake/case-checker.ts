import { type Content, readWhole } from "../../files/content.js";
import { decodeText } from "../../files/decode.js";
import { digest } from "../../files/digest.js";
import type { Input } from "../../run/executor.js";
import { formatAnswer, parseAnswer } from "../../snake/answer.js";
import { type Case, countOpenCells, formatCase } from "../../snake/case.js";
import { judgeAnswer } from "../../snake/check.js";
import { type Reference, solveReference } from "../../snake/reference.js";
import { shorten } from "../../text.js";
import { OUTPUT_LIMIT_BYTES } from "../../verdict.js";
import type { CaseChecker, CaseFacts, Finding } from "../checker.js";
import { toInput } from "../file-case.js";

const KEPT_PLAN_LENGTH = 10_000;
const KEPT_AFTER_ILLEGAL_MOVE = 64;
const KEPT_JUNK_LENGTH = 200;
const SHORT_OUTPUT_LENGTH = 2000;

export function inputOf(board: Case): Input {
  return toInput(Buffer.from(formatCase(board)));
}

/** Replays what contestants gave for one board. */
export class SnakeCaseChecker implements CaseChecker {
  readonly outputBytes = OUTPUT_LIMIT_BYTES;
  readonly isCostly = false;
  fault: string | undefined;
  readonly optimalTime: number | null;
  private given?: Input;
  // Most contestants print one of a few plans, so each distinct output is replayed, and later stored, once.
  private readonly known = new Map<string, Finding>();

  constructor(
    readonly id: string,
    readonly board: Case,
    readonly reference: Reference = solveReference(board),
  ) {
    this.fault = reference.fault;
    this.optimalTime = reference.solution?.time ?? null;
  }

  get facts(): CaseFacts {
    const { solution } = this.reference;
    return { optimalTime: this.optimalTime, input: formatCase(this.board), ...(solution && { plan: solution.moves }) };
  }

  get size(): number {
    return countOpenCells(this.board) * this.board.food.length;
  }

  input(): Input {
    this.given ??= inputOf(this.board);
    return this.given;
  }

  key(): string {
    return digest("snake", this.input().digest, this.optimalTime);
  }

  private replay(text: string): Finding {
    const answer = parseAnswer(text);
    const verdict = judgeAnswer(this.board, answer, this.optimalTime);
    if (verdict.verdict === "JE") this.fault ??= verdict.message;
    if (answer.kind === "empty") return verdict;
    if (answer.kind === "no-solution") return { ...verdict, output: formatAnswer(null).trim() };
    if (answer.kind === "malformed") return { ...verdict, output: shorten(text.trim(), KEPT_JUNK_LENGTH) };
    const kept = Math.min(KEPT_PLAN_LENGTH, (verdict.move ?? KEPT_PLAN_LENGTH) + KEPT_AFTER_ILLEGAL_MOVE);
    const time = Math.min(answer.time, Number.MAX_SAFE_INTEGER);
    return { ...verdict, output: `${time}\n${shorten(answer.moves, kept)}` };
  }

  check(output: Content): Finding {
    const text = decodeText(readWhole(output));
    // A slice of a string keeps all of it alive; the copy lets a large output go.
    if (text.length > SHORT_OUTPUT_LENGTH) return structuredClone(this.replay(text));
    let finding = this.known.get(text);
    if (!finding) {
      finding = this.replay(text);
      this.known.set(text, finding);
    }
    return finding;
  }
}
