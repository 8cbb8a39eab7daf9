import * as v from "valibot";
import { SCORINGS } from "../contest/settings.js";
import { distinctBy } from "../files/read-json.js";
import { FORMAT_VERSION } from "../grade/report.js";
import { SANDBOXES } from "../run/executor.js";
import { REASONS, VERDICT_IDS } from "../verdict.js";

/** A penalty can take a score below zero. */
const score = v.pipe(v.number(), v.finite());
const amount = v.pipe(score, v.minValue(0));
const share = v.pipe(amount, v.maxValue(1));
const texts = v.array(v.string());
const someText = v.optional(v.string());
const someFlag = v.optional(v.boolean());
const limits = v.optional(v.object({ timeSeconds: amount, memoryMib: amount }));

const bestAnswer = {
  optimalTime: v.nullish(amount),
  plan: v.optional(v.pipe(v.string(), v.regex(/^[LRUD]+$/))),
};

const verdict = {
  verdict: v.picklist(VERDICT_IDS),
  reason: v.optional(v.picklist(REASONS)),
  move: v.optional(amount),
  message: someText,
};

const reportCase = v.object({
  id: v.string(),
  points: amount,
  ...bestAnswer,
  input: someText,
  judgeError: someText,
  limits,
  digest: someText,
});

const resultFields = v.object({
  case: v.string(),
  ...verdict,
  fraction: v.optional(amount),
  failedChecker: someFlag,
  output: someText,
  difference: v.optional(v.object({ line: amount, expected: v.nullable(v.string()), given: v.nullable(v.string()) })),
  cpuMs: v.optional(amount),
  wallMs: v.optional(amount),
  memoryKib: v.optional(amount),
  worker: someText,
  conversation: someText,
});

const result = v.pipe(
  resultFields,
  v.forward(
    v.check(
      ({ verdict, fraction = 0 }) => verdict === "AC" || fraction <= 1,
      "only an accepted output can earn more than 1",
    ),
    ["fraction"],
  ),
);

const counterexample = v.object({
  input: v.string(),
  output: v.string(),
  expected: someText,
  case: someText,
  ...verdict,
  ...bestAnswer,
  explanation: someText,
  isIllustration: someFlag,
  missedBySuite: someFlag,
  hasFoodUnderSnake: someFlag,
  saved: someText,
});

const diagnosis = v.object({ id: someText, message: v.string() });

const cause = v.object({
  ...diagnosis.entries,
  points: amount,
  cases: texts,
  line: v.optional(amount),
  wouldScore: v.optional(score),
  advice: someText,
  counterexample: v.optional(counterexample),
});

const entry = v.object({
  score,
  language: someText,
  source: someText,
  sourceFile: someText,
  sourceDigest: someText,
  compilerMessages: someText,
  causes: v.optional(v.array(cause)),
  diagnosis: v.optional(diagnosis),
  counterexample: v.optional(counterexample),
});

const submission = v.object({
  name: v.string(),
  rank: amount,
  ...entry.entries,
  displayName: someText,
  group: someText,
  absent: someFlag,
  rosterId: someText,
  accountName: someText,
  tasks: v.optional(v.record(v.string(), entry)),
  results: v.array(result),
});

const taskFacts = {
  rules: someText,
  checker: v.optional(v.picklist(["snake", "tokens", "lines", "reals", "program"])),
  limits,
  limitsFrom: v.optional(v.object({ time: v.string(), memory: v.string() })),
  compilers: v.optional(
    v.array(v.object({ language: v.string(), version: v.string(), flags: texts, timeFactor: amount })),
  ),
};

const group = v.object({
  name: v.string(),
  points: amount,
  scoring: v.picklist(SCORINGS),
  cases: texts,
  weights: v.optional(v.array(amount)),
  needs: v.optional(texts),
  penalty: v.optional(amount),
  roundsDown: someFlag,
});

const lineRanges = v.array(v.tuple([amount, amount]));

const similarPair = v.object({
  names: v.tuple([v.string(), v.string()]),
  similarity: share,
  task: someText,
  shared: v.optional(v.tuple([lineRanges, lineRanges])),
});

export const REPORT_SCHEMA = v.object({
  formatVersion: v.literal(FORMAT_VERSION),
  title: someText,
  judgeVersion: someText,
  suiteDigest: someText,
  sandbox: v.optional(v.picklist(SANDBOXES)),
  ...taskFacts,
  tasks: v.optional(
    v.pipe(
      v.array(v.object({ id: v.string(), title: someText, points: amount, ...taskFacts })),
      distinctBy(({ id }) => id, "id"),
    ),
  ),
  cases: v.pipe(
    v.array(reportCase),
    distinctBy(({ id }) => id, "id"),
  ),
  groups: v.optional(v.array(group)),
  submissions: v.pipe(
    v.array(submission),
    distinctBy(({ name }) => name, "name"),
  ),
  provisional: v.optional(v.object({ runsLeft: v.pipe(amount, v.integer()) })),
  similar: v.optional(v.array(similarPair)),
  warnings: v.optional(texts),
  rosterWarnings: v.optional(texts),
});
