import type { Content } from "../../files/content.js";
import { printableLines, shorten } from "../../text.js";
import { EMPTY_OUTPUT } from "../../verdict.js";
import type { Finding } from "../checker.js";
import { isBlank } from "../compare/cursor.js";
import type { Score } from "../protocols/protocol.js";
import type { Check, RunChecker } from "./compile-checker.js";
import { briefLimit, type Hangs, suspect } from "./hangs.js";

const MESSAGE_LENGTH = 1000;

export const tidy = (text = "") => shorten(printableLines(text).trim(), MESSAGE_LENGTH);

/** Gives nothing for a score that earns nothing. */
export function toEarningFinding({ isAccepted, share, message: said }: Score): Finding | undefined {
  const message = tidy(said);
  if (isAccepted && share === 1) return { verdict: "AC" };
  if (isAccepted) return { verdict: "AC", fraction: share, message: message || "the checker gives it its own score" };
  if (share > 0)
    return { verdict: "WA", reason: "partly-right", fraction: share, message: message || "the output is partly right" };
  return undefined;
}

function toRejection({ isMalformed, message: said }: Score, output: Content): Finding {
  const message = tidy(said);
  if (isBlank(output)) return EMPTY_OUTPUT;
  if (isMalformed) return { verdict: "PE", reason: "bad-format", message: message || "the checker cannot read it" };
  return { verdict: "WA", message: message || "the checker rejects the output" };
}

function approves(check: Check | undefined): boolean {
  return !!check && !("fault" in check.ruling) && (check.ruling.isAccepted || check.ruling.share > 0);
}

/** Has the checker judge one case's outputs, and decides whose fault it is when it fails. */
export class CaseJudge {
  private onAnswer?: Promise<Check>;
  private hasApproved = false;

  /** `answer` is undefined for a case that has none. */
  constructor(
    private readonly name: string,
    readonly run: RunChecker,
    readonly answer: (() => Content) | undefined,
    private readonly hangs: Hangs,
  ) {}

  /** What the checker makes of the answer, as an output. */
  async checkAnswer(): Promise<Check | undefined> {
    if (!this.answer) return undefined;
    this.onAnswer ??= this.run(this.answer());
    const check = await this.onAnswer;
    if (check.isMachineFault) this.onAnswer = undefined;
    return check;
  }

  async judge(output: Content): Promise<Finding> {
    const onAnswer = await this.checkAnswer();
    const answer = this.answer?.();
    const isStuck = onAnswer?.isOutOfTime && !this.hasApproved;
    const suspicion = (answer && suspect(output, answer)) ?? (isStuck ? "anything" : undefined);
    const isAnswer = Buffer.isBuffer(output) && Buffer.isBuffer(answer) && output.equals(answer);
    const check: Check & { isCut?: true } =
      (isAnswer && onAnswer) ||
      (await (suspicion ? this.hangs.check(this.run, output, suspicion, briefLimit(onAnswer)) : this.run(output)));
    this.hasApproved ||= approves(check);
    if (!("fault" in check.ruling)) return toEarningFinding(check.ruling) ?? toRejection(check.ruling, output);

    const failure: Finding = { verdict: "JE", message: tidy(`the checker ${this.name} failed: ${check.ruling.fault}`) };
    if (check.isMachineFault || (check.isCut && suspicion === "anything")) return failure;
    // Where the answer is blank too, the failure is the case's.
    if (isBlank(output)) return answer && isBlank(answer) && !approves(onAnswer) ? failure : EMPTY_OUTPUT;
    return { ...failure, failedChecker: true, ...(approves(onAnswer) && { fraction: 0 }) };
  }
}
