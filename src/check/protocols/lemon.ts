import { UserError } from "../../errors.js";
import { CALL_PATHS, type Call, failedWith, type Protocol, ruleByScore } from "./protocol.js";

const SCORE_PATH = `${CALL_PATHS.feedback}/score`;
const MESSAGE_PATH = `${CALL_PATHS.feedback}/message`;

/** Many such checkers have their case's points written into them, so those are passed wherever they are whole. */
function fullScoreOf({ dialect, maximum }: Call): number {
  const whole = Math.round(maximum);
  return dialect.lemonFullScore ?? (whole > 0 && Math.abs(maximum - whole) < 1e-9 ? whole : 100);
}

export const lemon: Protocol = {
  asChecker: {
    usage: "INPUT OUTPUT ANSWER FULL-SCORE SCORE-FILE MESSAGE-FILE",
    argumentCount: [6, 6],
    paths: ([input = "", output = "", answer]) => ({ input, output, answer }),
    reply([, , , fullScore = "", scoreFile = "", messageFile = ""], verdict, message) {
      if (!/^\d{1,9}$/.test(fullScore))
        throw new UserError(`the full score must be a whole number, found "${fullScore}"`);
      const score = `${verdict === "AC" ? Number(fullScore) : 0}`;
      return {
        exitCode: 0,
        files: new Map([
          [messageFile, message],
          [scoreFile, score],
        ]),
      };
    },
    messagePath: (args) => args[5],
  },
  asJudge: {
    args: (call) => {
      const { input, output, answer } = CALL_PATHS;
      return [input, output, answer, `${fullScoreOf(call)}`, SCORE_PATH, MESSAGE_PATH];
    },
    interpret(reply, call) {
      if (reply.exitCode !== 0) return failedWith(reply);
      const score = reply.files?.get(SCORE_PATH);
      // Lemon takes any larger score for a full one.
      const full = Math.max(fullScoreOf(call), Number.parseFloat(score ?? "") || 0);
      return ruleByScore(score, full, reply.files?.get(MESSAGE_PATH));
    },
  },
};
