import { listSome } from "../../../text.js";
import type { Contestant, Handed } from "../contestant.js";
import { GIVEN_DATA } from "../folder-names.js";
import type { Surroundings } from "../layouts/layout.js";
import { stemOf, TOOL_STEM } from "../source-names.js";
import type { Absent, Work } from "../work.js";
import { collectFiles, pathsOf } from "./collect-files.js";
import { describeInexact, isExact } from "./exact-names.js";
import type { Handover } from "./handover.js";
import { readOutputs } from "./read-outputs.js";
import { isSetUp, pickSources, readProgram } from "./read-program.js";
import { caseName, dropEarlierAttempts, type Pile, type Source, sortFiles, taskOf } from "./sort-files.js";

/** Outputs beside a program are left over from trying it, or came with the cases. A script beside outputs made them. */
function beatsOutputs(source: Source, pile: Pile): boolean {
  if (pile.outputs.length === 0) return true;
  if (!isSetUp(source, pile)) return pile.outputs.flat().every((file) => file && GIVEN_DATA.test(file.path));
  if (source.claim !== "helper" && source.claim !== "unnamed") return true;
  if (TOOL_STEM.test(stemOf(source.name))) return false;
  const answered = pile.outputs.filter((files) => files?.some(({ path }) => !GIVEN_DATA.test(path))).length;
  return answered * 2 <= pile.task.caseIds.length || pile.others.some(({ name }) => /\.in$|^input\.txt$/i.test(name));
}

function findFailure({ task }: Pile, { naming, failures }: Handover): Absent | undefined {
  const causes = failures.filter(({ of }) => (taskOf(of, naming) ?? naming.taskCalled(of.name) ?? task) === task);
  return causes.find(({ byJudge }) => byJudge) ?? causes[0];
}

function explainMissing({ task, outputs, others }: Pile): Absent {
  if (outputs.length > 0) return { kind: "absent" };
  const rest = others.length > 0 ? `, only ${pathsOf(others)}` : "";
  return { kind: "absent", why: `nothing was handed in for ${task.id}${rest}` };
}

function refuse(why: string, { warn }: Handover): Work {
  warn(why);
  return { kind: "outputs", read: () => ({ kind: "absent", why }) };
}

/** Outputs never stand in for the program here: those that lie about are the samples' answers. */
function readExactly(pile: Pile, handover: Handover): Work {
  const { task, sources, others } = pile;
  const { owner } = handover;
  const exact = { ...pile, sources: sources.filter((source) => isExact(source, task, owner)), outputs: [] };
  const [first, ...rivals] = pickSources(exact);
  if (first) return readProgram([first, ...rivals], exact, handover);
  const outputs = pile.outputs.flatMap((each) => each ?? []);
  const failure = findFailure(pile, handover);
  const found = [sources, outputs, others].find(({ length }) => length > 0);
  if (failure || !found) return { kind: "outputs", read: () => failure ?? explainMissing(pile) };
  const remedy = found === outputs ? '; outputs count with --only outputs, or "fileNames: lenient" in suite.yaml' : "";
  return refuse(describeInexact(found, task, owner) + remedy, handover);
}

function readPile(pile: Pile, handover: Handover): Work {
  const { naming, only, warn } = handover;
  if (pile.task.fileNames === "exact" && only !== "outputs") return readExactly(pile, handover);
  const [first, ...rivals] = pickSources(pile);
  const hasOutputs = pile.outputs.length > 0;
  if (first && (only ? only === "programs" : beatsOutputs(first, pile)))
    return readProgram([first, ...rivals], only ? { ...pile, outputs: [] } : pile, handover);
  if (only === "programs" ? hasOutputs : first && !hasOutputs) {
    const handedIn = first ? pile.sources : pile.outputs.flatMap((each) => each ?? []);
    return refuse(`--only ${only} leaves out ${pathsOf(handedIn)}, and no ${only} were handed in`, handover);
  }
  if (first && !only)
    warn(
      `the outputs are graded, not ${pathsOf(pile.sources)}; to grade a program, call it ${pile.task.name} or use --only programs`,
    );
  return readOutputs(pile, findFailure(pile, handover) ?? explainMissing(pile), naming, warn);
}

/** Never throws over anything a contestant handed in: trouble becomes an absent output and a warning. */
export async function readWork(
  owner: Contestant,
  around: Surroundings,
  choices: Pick<Handover, "only" | "common" | "warn">,
): Promise<Work[]> {
  const { naming } = around;
  const { common, warn } = choices;
  const { files, failures } = await collectFiles(owner, around, warn);
  for (const { why, of } of failures) if (!(taskOf(of, naming) ?? naming.taskCalled(of.name))?.isUnchosen) warn(why);
  const sorted = sortFiles(files, owner.name.replace(/^.*\//, ""), naming, warn);
  const isNews = ({ path }: Handed) => !common.otherTasks.some((folder) => path.startsWith(`${folder}/`));
  const strays = sorted.strays.filter(isNews);
  if (strays.length > 0) {
    const expected = listSome(naming.tasks.map(({ name }) => `${name}.cpp`));
    warn(
      `no task matches ${pathsOf(strays)}; expected programs such as ${expected}, or outputs such as ${caseName(0, 0, naming)}.out`,
    );
  }
  const handover = { ...choices, owner, naming, files, failures };
  return sorted.piles.map((pile) =>
    readPile({ ...dropEarlierAttempts(pile, warn), others: pile.others.filter(isNews) }, handover),
  );
}
