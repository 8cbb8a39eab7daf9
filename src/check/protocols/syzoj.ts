import { type Calling, failedWith, ruleByScore } from "./protocol.js";

/** It opens its files by their names, and prints a score out of 100. SYZOJ does not look at its exit code. */
export const syzoj: Calling = {
  args: () => [],
  outputPath: "user_out",
  emptyFiles: ["code"],
  interpret(reply) {
    const ruling = ruleByScore(reply.stdout, 100, reply.stderr);
    return "fault" in ruling && reply.exitCode !== 0 ? failedWith(reply) : ruling;
  },
};
