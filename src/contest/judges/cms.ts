import { sum } from "../../collections.js";
import { UserError } from "../../errors.js";
import type { Entry } from "../../files/entry.js";
import { matchAll, withDeadline } from "../deadline.js";
import { readChecker, readCommunication, readGrader } from "./parts/cms-programs.js";
import { buildTask, ioOf } from "./reading/build-task.js";
import type { Package, Reader } from "./reading/package.js";
import { Setting } from "./reading/setting.js";
import { byCaseSubtask, MOST_TESTS, type Subtask, type Test } from "./reading/subtasks.js";

// The Italian format. The files in att/ are examples for the contestants, and no cases.

interface Section {
  readonly points: number;
  count: number;
}

const WITHOUT_EFFECT =
  /^(token_\w+|(max|min)_(submission|user_test)_\w+|public_testcases|risultati|primary_language|feedback_level|score_mode|score_precision|version|difficulty|syllabuslevel|viz_testcases)$/;
const MOST_PATTERNS = 200;
const GROUP_TYPES = { Sum: "by-case", GroupMin: "worst-case", GroupMul: "product" } as const;

/** In gen/GEN, a line or a `#COPY:` is the next case, and `#ST: points` opens a subtask. */
function readGen(pack: Package, file: Entry): { count: number; sections: Section[] } {
  const sections: Section[] = [];
  let count = 0;
  for (const [index, line] of pack.text(file).split("\n").entries()) {
    const [command = "", comment = ""] = line.split("#").map((part) => part.trim());
    if (comment.startsWith("ST:")) {
      const place = `${file.path}: line ${index + 1}`;
      if (command || (count > 0 && sections.length === 0))
        throw new UserError(`${place}: a case stands before the subtask opens`);
      const points = Setting.of({ "#ST": comment.slice(3).trim() }, place).get("#ST");
      sections.push({ points: points.requiredNumber(), count: 0 });
    } else if (comment.startsWith("STDEP:")) {
      pack.warn(`${file.path}: #STDEP is not honoured, as CMS does not read it either`);
    } else if (command || comment.startsWith("COPY:")) {
      count++;
      const open = sections.at(-1);
      if (open) open.count++;
    }
  }
  if (count === 0) throw new UserError(`${file.path}: it lists no cases`);
  return { count, sections };
}

function readTests(pack: Package, count: number, origin: Setting, hasAnswers: boolean): Test[] {
  if (count > MOST_TESTS) origin.fail(`lists more than ${MOST_TESTS} cases`);
  const fileOf = (path: string) => {
    if (!pack.find(path) && pack.find("gen/GEN"))
      throw new UserError(
        `${pack.root.path}/${path} is missing; to generate the cases, run task-maker-rust or cmsMake in the task's folder`,
      );
    return pack.file(origin, [pack.root], path);
  };
  return Array.from({ length: count }, (_, index) => ({
    id: `${index}`.padStart(3, "0"),
    input: fileOf(`input/input${index}.txt`),
    answer: hasAnswers ? fileOf(`output/output${index}.txt`) : undefined,
  }));
}

function divide(tests: readonly Test[], sections: readonly Section[], scoring: Subtask["scoring"]): Subtask[] {
  let end = 0;
  return sections.map(({ points, count }, index) => {
    end += count;
    return { name: `${index + 1}`, points, scoring, tests: tests.slice(end - count, end) };
  });
}

/** A subtask's parameters are its points, and either a number of cases or a pattern for their names. */
function readStatedScoring(task: Setting, tests: readonly Test[]): Subtask[] {
  const parameters = task.get("score_type_parameters");
  const scoring = task.get("score_type").requiredChoice(GROUP_TYPES);
  if (scoring === "by-case") return [byCaseSubtask(tests, parameters.requiredNumber() * tests.length)];
  const stated = parameters.list().map((entry) => {
    const [points = entry.missing(), members = entry.missing()] = entry.list();
    return { points: points.number() ?? 0, members };
  });
  if (stated.every(({ members }) => /^\d+$/.test(members.requiredText()))) {
    const sections = stated.map(({ points, members }) => ({ points, count: members.count(MOST_TESTS) ?? 0 }));
    if (sum(sections.map(({ count }) => count)) !== tests.length) parameters.fail("does not add up to n_input cases");
    return divide(tests, sections, scoring);
  }
  if (stated.length > MOST_PATTERNS) parameters.fail(`lists more than ${MOST_PATTERNS} patterns`);
  const ids = tests.map(({ id = "" }) => id);
  const matchEach = () =>
    stated.map(({ points, members }, index) => {
      const matches = matchAll(members.requiredText(), members.place, ids);
      return { name: `${index + 1}`, points, scoring, tests: tests.filter((_, position) => matches[position]) };
    });
  return withDeadline(`${parameters.place}: matching it`, matchEach);
}

function readSubtasks(pack: Package, task: Setting, hasAnswers: boolean): Subtask[] {
  const stated = task.get("n_input");
  const gen = pack.find("gen/GEN");
  if (["score_type", "score_type_parameters", "n_input"].every((key) => task.has(key)))
    return readStatedScoring(task, readTests(pack, stated.count(MOST_TESTS) ?? stated.missing(), stated, hasAnswers));
  const other = gen ? undefined : pack.find("gen/cases.gen");
  if (other)
    throw new UserError(
      `${other.path}: this file is not read; run task-maker-rust in the task's folder, which writes gen/GEN from it`,
    );
  const { count, sections } = gen
    ? readGen(pack, gen)
    : { count: stated.count(MOST_TESTS) ?? stated.missing(), sections: [] };
  if (gen && stated.isSet && stated.number() !== count)
    pack.warn(`${stated.place} is not honoured: ${gen.path} has ${count} cases`);
  const tests = readTests(pack, count, gen ? Setting.of("", gen.path) : stated, hasAnswers);
  return sections.length > 0
    ? divide(tests, sections, "worst-case")
    : [byCaseSubtask(tests, task.get("total_value").number())];
}

export const claims: Reader["claims"] = async (pack, file) =>
  (await pack.settings(file)).has("time_limit", "timeout", "n_input", "nome_breve", "infile") ||
  !!pack.find("input/input0.txt");

export const read: Reader["read"] = async (pack, [source]) => {
  const task = await pack.settings(source);
  task.ignore(...task.keys().filter((key) => WITHOUT_EFFECT.test(key)));
  const isAnswersOnly = task.get("output_only").flag();
  if (isAnswersOnly) pack.warn(`${source.path}: output_only takes only output files; here programs are graded too`);
  const name = task.get("name", "nome_breve").text();
  const sourceName = name ?? pack.root.name;
  const { manager, stub } = readCommunication(pack, task, sourceName) ?? {};
  const fileName = (key: string, usual: string) => (task.has(key) ? task.get(key).text() : usual);
  const [inputFile, outputFile] = [fileName("infile", "input.txt"), fileName("outfile", "output.txt")];
  const raw = await buildTask(pack, {
    source,
    id: name,
    fileNames: isAnswersOnly ? "lenient" : undefined,
    name,
    title: task.get("title", "nome").text(),
    ...(!manager && ioOf(pack, `${source.path}: the task`, inputFile, outputFile)),
    limits: {
      timeSeconds: task.get("time_limit", "timeout").number(),
      memoryMib: task.get("memory_limit", "memlimit").number(),
    },
    subtasks: readSubtasks(pack, task, !manager),
    checker: () => (manager ? { checker: manager } : readChecker(pack, source)),
    grader: manager ? stub : readGrader(pack, "grader", sourceName),
    defines: ["EVAL"],
  });
  return { tasks: [raw] };
};
