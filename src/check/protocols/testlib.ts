import { CALL_PATHS, type Protocol } from "./protocol.js";
import { interpretTestlib } from "./testlib-reply.js";

export const testlib: Protocol = {
  asChecker: {
    usage: "INPUT OUTPUT [ANSWER [REPORT-FILE]]",
    argumentCount: [2, 4],
    paths: ([input = "", output = "", answer]) => ({ input, output, answer }),
    reply([, , , reportFile], verdict, message) {
      const [exitCode, opening] =
        verdict === "AC" ? [0, "ok"] : verdict === "WA" ? [1, "wrong answer"] : [2, "wrong output format"];
      return { exitCode, stderr: `${opening} ${message}`, files: new Map(reportFile ? [[reportFile, message]] : []) };
    },
    messagePath: ([, , , reportFile]) => reportFile,
  },
  asJudge: { args: () => [CALL_PATHS.input, CALL_PATHS.output, CALL_PATHS.answer], interpret: interpretTestlib },
};
