import { UserError } from "../errors.js";

const MILLISECONDS = {
  /** The grader renews its notice and reads the offers. Also the longest pause between two looks at a job. */
  graderPoll: 100,
  /** A worker reads the notices and renews its offers. */
  workerPoll: 250,
  /** Long enough for every worker to have seen a notice. */
  firstOffers: 600,
  noticeLife: 15_000,
  /** A grader sweeps its own contest. This long after its end, the grader must be dead. */
  sweepAfter: 5000,
  reconnect: 500,
  redisTimeout: 2000,
  workerTimeout: 10_000,
  warnAfter: 2500,
  /** A dead worker's job is found within twice this after its lock has lapsed. */
  stalledCheck: 4000,
  /** BullMQ renews a connection on which it has heard nothing for longer. */
  waitForJob: 5000,
  retry: 1000,
  handBack: 250,
  /** A failed job waits for a worker that has not failed it, before any may have it. */
  preferOthers: 120_000,
  selfTestAgain: 10_000,
};

/** The queue's clocks. They decide when something is noticed or tried again, and never time a program. */
export function duration(name: keyof typeof MILLISECONDS): number {
  const scale = Number(process.env.SNAKE_JUDGE_QUEUE_TIME_SCALE || 1);
  if (scale >= 0.1 && scale <= 100) return Math.round(MILLISECONDS[name] * scale);
  throw new UserError("SNAKE_JUDGE_QUEUE_TIME_SCALE must be a number from 0.1 to 100");
}
