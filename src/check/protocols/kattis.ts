import { join } from "node:path";
import { STANDARD_INPUT } from "../../files/disk.js";
import { ACCEPTED, CALL_PATHS, failedWith, type Protocol, REJECTED, ruleByPoints } from "./protocol.js";

const EXIT_ACCEPTED = 42;
const EXIT_WRONG = 43;

const messagePath = ([, , feedback = ""]: readonly string[]) => join(feedback, "judgemessage.txt");

export const kattis: Protocol = {
  asChecker: {
    usage: "INPUT ANSWER FEEDBACK-DIR [MORE...] < OUTPUT",
    argumentCount: [3, Number.POSITIVE_INFINITY],
    paths: ([input = "", answer]) => ({ input, output: STANDARD_INPUT, answer }),
    reply: (args, verdict, message) => ({
      exitCode: verdict === "AC" ? EXIT_ACCEPTED : EXIT_WRONG,
      files: new Map([[messagePath(args), message]]),
    }),
    messagePath,
  },
  asJudge: {
    args: () => [CALL_PATHS.input, CALL_PATHS.answer, `${CALL_PATHS.feedback}/`],
    readsStandardInput: true,
    interpret(reply, call) {
      const feedback = (name: string) => reply.files?.get(`${CALL_PATHS.feedback}/${name}.txt`);
      const message = feedback("judgemessage") || feedback("teammessage") || reply.stderr;
      const isAccepted = reply.exitCode === EXIT_ACCEPTED;
      if (!isAccepted && reply.exitCode !== EXIT_WRONG)
        return failedWith({ ...reply, stderr: feedback("judgeerror") || reply.stderr || message });
      const known = { ...(isAccepted ? ACCEPTED : REJECTED), message };
      const { dialect, maximum, usual = maximum } = call;
      if (dialect.scoreFiles !== (isAccepted ? "accepted" : "rejected") || maximum === 0) return known;
      const multiplier = isAccepted ? feedback("score_multiplier") : undefined;
      if (multiplier !== undefined) return ruleByPoints(multiplier, { maximum: 1 }, known);
      return ruleByPoints(feedback("score") ?? `${isAccepted ? usual : 0}`, call, known);
    },
  },
};
