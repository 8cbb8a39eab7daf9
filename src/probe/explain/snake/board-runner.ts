import type { SnakeCaseChecker } from "../../../check/snake/case-checker.js";
import type { Judgement } from "../../../grade/results.js";
import { type Observation, SMALL_BOARD_CELLS } from "../../../snake/diagnose/evidence.js";
import { type ProbeKind, type ProbeOptions, ProbeRunner } from "../../generated/probe-runner.js";

export interface BoardRun extends Observation {
  readonly result: Judgement;
}

export const BOARDS: ProbeKind<SnakeCaseChecker, BoardRun> = {
  costOf: ({ board }) => Math.ceil((board.rows * board.columns) / SMALL_BOARD_CELLS),
  observe: ({ board, optimalTime }, run) => ({ board, optimalTime, ...run }),
};

export class BoardRunner extends ProbeRunner<SnakeCaseChecker, BoardRun> {
  constructor(options: ProbeOptions) {
    super(options, BOARDS);
  }
}
