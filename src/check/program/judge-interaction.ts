import type { Scale } from "../../contest/checker-spec.js";
import { blameInteraction } from "../../run/blame.js";
import type { InteractiveRun } from "../../run/executor.js";
import type { Finding } from "../checker.js";
import type { Ruling } from "../protocols/protocol.js";
import { callingOf } from "../protocols/protocols.js";
import { tidy, toEarningFinding } from "./case-judge.js";
import type { RunChecker } from "./compile-checker.js";
import type { JuryProgram } from "./jury-program.js";

/** Many interactors log every exchange before they say what was wrong. */
const LAST_LINES = 3;

const LEFT_EARLY = "the program stopped while the interactor was waiting for more";

function readReply({ interaction }: InteractiveRun, { spec, program }: JuryProgram, scale: Scale): Ruling {
  const { exitCode, failure = "it did not end", stdout, stderr, files } = interaction;
  if (exitCode === undefined) return { fault: failure };
  // What the program sent is not kept, so any words that the interactor's source lacks may be a quotation.
  const outputHolds = (words: string) => !program.source.includes(words);
  const reply = { exitCode, stdout, stderr, files: new Map(Object.entries(files)) };
  const ruling = callingOf(spec).interpret(reply, { ...scale, dialect: spec.dialect, outputHolds });
  return "fault" in ruling
    ? ruling
    : { ...ruling, message: ruling.message?.trim().split("\n").slice(-LAST_LINES).join("\n") };
}

function toFinding(ruling: Ruling, who: string, unexplained = `${who} rejects it`): Finding {
  if ("fault" in ruling) return { verdict: "JE", message: tidy(`${who} failed: ${ruling.fault}`), failedChecker: true };
  return toEarningFinding(ruling) ?? { verdict: "WA", message: tidy(ruling.message) || unexplained };
}

/** Gives nothing where the program's own ending is the verdict. */
export async function judgeInteraction(
  run: InteractiveRun,
  interactor: JuryProgram,
  scale: Scale,
  runChecker?: RunChecker,
): Promise<Finding | undefined> {
  const ruling = readReply(run, interactor, scale);
  const reply = "fault" in ruling ? "fails" : ruling.isAccepted || ruling.share > 0 ? "earns" : "rejects";
  const decider = blameInteraction(run, reply);
  if (decider === "program") return undefined;
  if (decider === "left-early" && "fault" in ruling) {
    const message = tidy(`${LEFT_EARLY}; the interactor then failed: ${ruling.fault}`);
    return { verdict: "WA", reason: "left-early", message };
  }
  const unexplained = run.interaction.interactorMetEnd ? LEFT_EARLY : undefined;
  const finding = toFinding(ruling, "the interactor", unexplained);
  if (!runChecker || finding.verdict !== "AC") return finding;
  const check = await runChecker(run.output);
  const checked = toFinding(check.ruling, "the checker");
  return check.isMachineFault ? { verdict: "JE", message: checked.message } : checked;
}
