import type { Entry } from "../../files/entry.js";
import { listFolder, readSettingsText } from "../cases/small-files.js";
import { yaml } from "../judges/reading/parse.js";
import { Setting } from "../judges/reading/setting.js";
import { parseContestSettings } from "../parse-settings.js";
import type { RulesName } from "../settings.js";
import { keysOf } from "../yaml.js";

/** What a contest's own files say of its tasks. */
export interface TaskList {
  readonly file: Entry;
  readonly title?: string;
  readonly rules?: RulesName;
  /** Empty where the folders are to say. */
  readonly tasks: readonly { readonly id: string; readonly timeSeconds?: number }[];
  /** Another judge's, which lies among folders of statements and tools. */
  readonly isForeign: boolean;
}

/** Of the ICPC's contest.yaml, as the Contest API, BAPCtools and DOMjudge write it. None can change a verdict. */
const ICPC_KEY = /^(id|formal_name|short[-_]name|start[-_]time|duration|penalty[-_]time|test_?session)$/;

export async function readTaskList(root: Entry, file: Entry, warnings: string[]): Promise<TaskList> {
  const problemsFile = listFolder(root).find(({ name }) => name === "problems.yaml");
  const text = file.name === "problems.yaml" ? "" : readSettingsText(file, warnings);
  const keys = keysOf(text);
  const isIcpc = !keys.includes("tasks") && (problemsFile || keys.some((key) => ICPC_KEY.test(key)));
  if (!isIcpc) {
    const { tasks, ...settings } = parseContestSettings(text, file.path);
    return { file, isForeign: false, ...settings, tasks: tasks.map((id) => ({ id })) };
  }
  const contest = Setting.of(await yaml(text, file.path), file.path);
  const problems =
    problemsFile &&
    Setting.of(await yaml(readSettingsText(problemsFile, warnings), problemsFile.path), problemsFile.path);
  const tasks = (problems?.list() ?? []).map((problem) => ({
    id: problem.get("id").requiredText(),
    timeSeconds: problem.get("time_limit").number(),
  }));
  const twice = tasks.find(({ id }, index) => tasks.findIndex((other) => other.id === id) < index);
  if (twice) problems?.fail(`lists ${twice.id} twice`);
  return {
    file: problemsFile && tasks.length > 0 ? problemsFile : file,
    title: contest.get("name", "formal_name", "title").text(),
    rules: file.name === "problems.yaml" ? undefined : "icpc",
    tasks,
    isForeign: true,
  };
}
