import type { Entry } from "../../files/entry.js";
import { DIALECTS } from "../dialects.js";
import { isLibreOj } from "./libreoj.js";
import { buildTask, pairedTests } from "./reading/build-task.js";
import { type CheckerChoice, programChecker, tokensByLine, warnIfPartial } from "./reading/checkers.js";
import { INTERACTIVE, type Package, type Reader, refuse, WITH_GRADER } from "./reading/package.js";
import type { Setting } from "./reading/setting.js";
import { byCaseSubtask, type Subtask } from "./reading/subtasks.js";

// The limits and the names of a program's files are kept on the site, and not in the package.

const TYPES = { sum: "by-case", min: "worst-case", mul: "product" } as const;

function readSubtasks(pack: Package, data: Setting): Subtask[] {
  const fileOf = (pattern: Setting, name: string) => {
    const pathOf = (text: string) => pattern.requiredText().replace("#", () => text);
    // SYZOJ reads a bare 01 as the number 1.
    const path = [name, name.replace(/^0+(?=\d+$)/, "")].map(pathOf).find((each) => pack.find(each));
    return pack.file(pattern, [pack.root], path ?? pathOf(name));
  };
  const [inputs, answers] = [data.get("inputFile"), data.get("outputFile")];
  return data
    .get("subtasks")
    .list()
    .map((subtask, index) => ({
      name: `${index + 1}`,
      points: subtask.get("score").requiredNumber(),
      scoring: subtask.get("type").requiredChoice(TYPES),
      tests: subtask
        .get("cases")
        .list()
        .map((name) => ({
          input: fileOf(inputs, name.requiredText()),
          answer: answers.isSet ? fileOf(answers, name.requiredText()) : undefined,
        })),
    }));
}

const isChecker = ({ name }: { name: string }) => /^spj_/i.test(name);

function readSpecialJudge(pack: Package, place: string, path: string): CheckerChoice {
  const own = programChecker(pack, "syzoj", DIALECTS.plain, place, path);
  const mentions = (pattern: RegExp) => (file: Entry) => pattern.test(pack.peek(file));
  const { source, headers } = own.checker;
  if (!mentions(/registerTestlibCmd/)(source) || [source, ...headers].some(mentions(/"user_out"/))) return own;
  // Sites patch testlib.h for SYZOJ's protocol. The stock one takes its files as arguments.
  const rule = `${source.path}: it uses testlib, which SYZOJ itself does not; its "points" are taken as per cent`;
  return warnIfPartial(pack, programChecker(pack, "testlib", DIALECTS.percent, place, path), rule);
}

export const claims: Reader["claims"] = async (pack, file) => {
  // Beside other settings, the checker is theirs.
  if (isChecker(file))
    return !pack.list(pack.root).some(({ name }) => /^(config|data|problem)\.(ya?ml|conf)$/i.test(name));
  const data = await pack.settings(file);
  return data.has("subtasks", "inputFile", "specialJudge", "interactor") && !isLibreOj(data);
};

export const read: Reader["read"] = async (pack, [source]) => {
  const data = await pack.settings(isChecker(source) ? undefined : source);
  for (const file of pack.list(pack.root).filter(isChecker)) pack.seen.add(file);
  if (data.get("interactor").isSet) refuse(data.get("interactor").place, INTERACTIVE);
  if (data.get("extraSourceFiles").list().length > 0) refuse(data.get("extraSourceFiles").place, WITH_GRADER);
  const judge = data.get("specialJudge").ignore("language", "fileName");
  const listed = readSubtasks(pack, data);
  const task = await buildTask(pack, {
    source,
    subtasks: listed.length > 0 ? listed : [byCaseSubtask(pairedTests(pack, pack.root))],
    checker() {
      if (judge.isSet) return readSpecialJudge(pack, judge.place, judge.get("fileName").requiredText());
      return isChecker(source) ? readSpecialJudge(pack, source.path, source.name) : tokensByLine("merged");
    },
  });
  return { tasks: [task] };
};
