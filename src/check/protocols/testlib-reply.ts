import { EPSILON } from "../../verdict.js";
import {
  ACCEPTED,
  type Call,
  failedWith,
  REJECTED,
  type Reply,
  type Ruling,
  ruleByPoints,
  ruleByScore,
} from "./protocol.js";

// testlib gives its verdict twice: as an exit code, and in words on standard error. Those words can stand among debug
// text, and both can quote the contestant, who must gain nothing by printing "points 1".

const VERDICT_WORDS =
  /^(ok|wrong answer|wrong output format|unexpected eof)(?: |$)|^(FAIL)|\b(points) (\S+)|(partially correct) \((\d+)\)/gm;
const COMMAND = /^\s*((?:(?:score|status)\(\d+\)\s*)+)/gm;
const HYDRO_ACCEPTED = "1";
/** Most runtimes end an uncaught error with exit code 1 or 2, which would pass for a wrong answer. */
const CRASH =
  /^(Traceback \(most recent|Exception in thread|panic: |fatal error: |Runtime error \d+|Node\.js v\d|An unhandled exception)/m;
const EXIT_POINTS = 7;
const MALFORMED = { ...REJECTED, isMalformed: true };
const BY_EXIT_CODE: Record<number, Ruling> = { 0: ACCEPTED, 1: REJECTED, 2: MALFORMED, 4: MALFORMED, 8: MALFORMED };

/** Words on standard error that may be the verdict. */
interface Claim {
  readonly words: string;
  readonly number: string;
  readonly message: string;
  readonly isFirst: boolean;
  readonly startsLine: boolean;
}

/** Past the very start, a score counts only with the exit code that testlib gives it. */
function findClaims(said: string, exitCode: number): Claim[] {
  return [...said.matchAll(VERDICT_WORDS)].flatMap(({ 0: whole, index, ...groups }) => {
    const words = groups[1] ?? groups[2] ?? groups[3] ?? groups[5] ?? "";
    const number = groups[4] ?? groups[6] ?? "";
    const expectedCode = { points: EXIT_POINTS, "partially correct": Number(number) % 256 }[words] ?? exitCode;
    if (index > 0 && (exitCode !== expectedCode || (words === "ok" && exitCode !== 0))) return [];
    const startsLine = index === 0 || said[index - 1] === "\n" || words === "partially correct";
    return { words, number, message: said.slice(index + whole.length).trim(), isFirst: index === 0, startsLine };
  });
}

function ruleByNumber({ words, number, message }: Claim, call: Call): Ruling {
  const { points, partiallyCorrect, wholePercent, accepts } = call.dialect;
  const isPoints = words === "points";
  const unit = isPoints ? points : partiallyCorrect;
  if (unit === "nothing") return { ...REJECTED, message };
  const fulls = { share: 1, percent: 100, "half-percent": 200, "share-or-percent": Number(number) > 1 ? 100 : 1 };
  const ruling =
    unit === "points"
      ? ruleByPoints(number, call, { ...ACCEPTED, message })
      : ruleByScore(number, fulls[unit], message);
  if ("fault" in ruling) return ruling;
  const share = wholePercent ? Math[wholePercent](ruling.share * 100 + EPSILON) / 100 : ruling.share;
  const isAccepted = { full: share === 1, "full-points": isPoints && share === 1, "any-points": isPoints }[accepts];
  return { isAccepted, share, message };
}

function ruleByClaim(claim: Claim, reply: Reply, call: Call): Ruling {
  const { words, number } = claim;
  const message = claim.message || reply.stdout;
  if (number) return ruleByNumber(claim, call);
  if (words === "FAIL") return { fault: `it reports a fault of the jury: ${claim.message}` };
  if (words === "ok") return reply.exitCode === 0 ? { ...ACCEPTED, message } : failedWith(reply);
  // Some hosts read only the words, so checkers for them may always exit with 0.
  const ruling =
    reply.exitCode === 0 ? (words === "wrong answer" ? REJECTED : MALFORMED) : BY_EXIT_CODE[reply.exitCode];
  return ruling ? { ...ruling, message } : failedWith(reply);
}

function ruleByExitCode(reply: Reply, said: string, { dialect }: Call): Ruling {
  const message = said || reply.stdout;
  if (reply.exitCode === 0 && dialect.needsOk)
    return { ...REJECTED, message: `the checker did not say "ok"${message ? `: ${message}` : ""}` };
  const ruling = BY_EXIT_CODE[reply.exitCode];
  return ruling && (reply.exitCode === 0 || !CRASH.test(said)) ? { ...ruling, message } : failedWith(reply);
}

function isBetter(one: Ruling, other: Ruling): boolean {
  if ("fault" in one) return false;
  const { share, isAccepted } = "fault" in other ? REJECTED : other;
  return one.share > share || (one.isAccepted && !isAccepted);
}

/** Hydro's score(N) and status(N), at the start of a line or of the message. If the output holds them, they can only lower. */
function obeyCommands(ruling: Ruling, said: string, call: Call): Ruling {
  if ("fault" in ruling) return ruling;
  const runs = [...`${said}\n${ruling.message}`.matchAll(COMMAND)].map(([, run]) => run).join("");
  let obeyed = ruling;
  for (const [, name, number = ""] of runs.matchAll(/(score|status)\((\d+)\)/g)) {
    const next =
      name === "score" ? ruleByPoints(number, call, obeyed) : { ...obeyed, isAccepted: number === HYDRO_ACCEPTED };
    if (isBetter(next, obeyed) && call.outputHolds(`${name}(`)) continue;
    if ("fault" in next) return next;
    obeyed = next;
  }
  return obeyed;
}

function ruleByWords(reply: Reply, said: string, call: Call): Ruling {
  const claims = findClaims(said, reply.exitCode);
  const chosen = claims.findLast(({ startsLine }) => startsLine) ?? claims[0];
  const byExitCode = ruleByExitCode(reply, said, call);
  if (!chosen) return byExitCode;
  const rule = (claim: Claim) => ruleByClaim(claim, reply, call);
  // The exit code alone is a verdict too, unless it needs words: 7, a percentage, or 0 with words where hosts look.
  const isVerdict = reply.exitCode in BY_EXIT_CODE && !(reply.exitCode === 0 && claims[0]?.isFirst);
  const rulings = [...(isVerdict ? [byExitCode] : []), ...claims.map(rule)];
  const worst = rulings.reduce((least, ruling) => (isBetter(least, ruling) ? ruling : least));
  return isBetter(rule(chosen), worst) && call.outputHolds(chosen.words) ? worst : rule(chosen);
}

export function interpretTestlib(reply: Reply, call: Call): Ruling {
  const said = reply.stderr?.trim() ?? "";
  const ruling = ruleByWords(reply, said, call);
  return call.dialect.hasCommands ? obeyCommands(ruling, said, call) : ruling;
}
