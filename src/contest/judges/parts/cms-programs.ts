import { type Entry, splitName } from "../../../files/entry.js";
import { languageNameOf } from "../../../files/source-extensions.js";
import { DIALECTS } from "../../dialects.js";
import { type Grader, graderOf } from "../../grader.js";
import { INTERACTOR_CALLS, type InteractorCall } from "../../interactor-calls.js";
import type { CheckerProgram } from "../../model.js";
import { type CheckerChoice, programChecker, tokensByLine } from "../reading/checkers.js";
import { type Package, refuse } from "../reading/package.js";
import type { Setting } from "../reading/setting.js";

// CMS tells the kinds of task apart by which of the jury's programs are there.

/** A program of the jury's, compiled or not. */
function findTool(pack: Package, ...paths: string[]): string | undefined {
  return paths.find((path) => {
    const [folder = "", stem] = path.split("/");
    return pack.list(pack.find(folder)).some(({ name }) => splitName(name).stem === stem);
  });
}

export function readChecker(pack: Package, { path }: Entry): CheckerChoice {
  const checker = findTool(pack, "check/checker", "cor/correttore");
  return checker
    ? programChecker(pack, "cms", DIALECTS.plain, `${path}: its folder`, checker)
    : tokensByLine("counted");
}

/** The sources in sol/ that have this stem, with what CMS takes for the headers of their languages. */
export function readGrader(pack: Package, stem: "grader" | "stub", sourceName: string): Grader | undefined {
  const files = pack.list(pack.find("sol"));
  const languageOf = ({ name }: Entry) => languageNameOf(splitName(name).extension);
  const sources = files.filter((file) => splitName(file.name).stem === stem && languageOf(file));
  const has = (...languages: string[]) => sources.some((file) => languages.includes(languageOf(file) ?? ""));
  const headers = files.filter(
    ({ name }) => (name.endsWith(".h") && has("C", "C++")) || (name.endsWith("lib.pas") && has("Pascal")),
  );
  return sources.length > 0 ? { ...graderOf([...sources, ...headers]), sourceName } : undefined;
}

/** The first argument, also as `argv[2 * i + 1]`, where a manager could serve several processes. */
const FIRST_ARGUMENT = /argv\[(1|1 ?\+[^\]]*2[^\]]*|[^\]]*2[^\]]*\+ ?1)\]|Stream\(args\[0\]/;
const OPENS_TO_READ = /["']rb?["']|O_RDONLY|ifstream|InputStream/;
const OPENS_TO_WRITE = /["'][wa]b?["']|O_WRONLY|ofstream|OutputStream/;

/** CMS only makes the pipes. Today both sides read from their first argument, and in older tasks both write to it. */
function chooseFifoCall(pack: Package, sources: readonly [Entry, ...Entry[]]): InteractorCall {
  const statements = sources.flatMap((source) => pack.peek(source).split(/[;\n]/));
  const openings = statements.filter((statement) => FIRST_ARGUMENT.test(statement));
  const [reads, writes] = [OPENS_TO_READ, OPENS_TO_WRITE].map((mode) => openings.some((each) => mode.test(each)));
  if (reads === writes)
    refuse(`${sources[0].path}: it`, "named pipes without showing whether argv[1] is opened to read or to write");
  return reads ? INTERACTOR_CALLS.cmsWithFifos : INTERACTOR_CALLS.cmsWithSwappedFifos;
}

/** The manager of a communication task, and its stub. */
export function readCommunication(pack: Package, task: Setting, name: string) {
  const controller = findTool(pack, "check/controller", "cor/controller");
  if (controller) refuse(`${pack.root.path}/${controller}: it`, "a task whose controller starts several processes");
  const manager = findTool(pack, "check/manager", "cor/manager");
  if (!manager) return undefined;
  const processes = task.get("num_processes");
  if ((processes.number() ?? 1) !== 1) refuse(processes.place, "a task of several processes");
  const stub = readGrader(pack, "stub", name);
  if (!stub && findTool(pack, "sol/grader"))
    refuse(`${pack.root.path}/sol/grader: it`, "a grader beside a manager, where CMS takes only a stub");
  const usesFifos = task.get("user_io").choice({ fifo_io: true, std_io: false }) ?? stub !== undefined;
  const { checker } = programChecker(pack, "cms", DIALECTS.plain, `${pack.root.path}: it`, manager);
  const call = usesFifos
    ? chooseFifoCall(pack, [checker.source, ...(stub?.files.values() ?? [])])
    : INTERACTOR_CALLS.cms;
  return { manager: { ...checker, interactive: { call } } satisfies CheckerProgram, stub };
}
