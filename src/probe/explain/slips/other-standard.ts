import { programFor } from "../../../check/task-program.js";
import { isEvidence } from "../../../grade/score.js";
import type { Program } from "../../../run/executor.js";
import type { Subject } from "../subject.js";
import { findPlaces } from "../tools/source-lines.js";
import { withLanguage } from "../with-language.js";
import { regrade, regradeRest, smallestFirst } from "./regrade.js";
import type { Slip } from "./slip.js";

/** The likeliest first. */
const STANDARDS: Readonly<Record<string, readonly string[]>> = {
  cpp: ["gnu++14", "gnu++17", "gnu++20", "gnu++11"],
  c: ["gnu17", "gnu2x", "gnu89"],
};
/** No version mends these, and a compile that met a limit is too dear to repeat. */
const OF_NO_STANDARD = /^compiling took|^the compiler |stray .\\\d+. in program|\.h(pp)?: No such file|to .main.$/m;

/** "C++17" for -std=gnu++17 and for -std=c++1z. */
function nameOf(standard: string): string {
  const name = standard.replace(/^(-std=)?(gnu|c)/, "C");
  return { "C++1y": "C++14", "C++1z": "C++17", "C++2a": "C++20", C2x: "C23" }[name] ?? name;
}

/** Gives the work as it is graded with this program, if that compiles. */
async function gradeIfCompiles(subject: Subject, program: Program, index: number): Promise<Subject | undefined> {
  const tried = await regrade({ ...subject, program }, [index]);
  const result = tried.results[index];
  return result && isEvidence(result) && result.verdict !== "CE" ? regradeRest(tried, [index]) : undefined;
}

/** C++ in a file that is named as C. */
async function mendExtension(subject: Subject, { source, language }: Program, index: number) {
  const { task, file } = subject;
  if (!file || language.id !== "c" || !/\busing\s+namespace\b|\bstd::|#\s*include\s*<\w+>/.test(source))
    return undefined;
  const program = programFor(task, { source, extension: ".cpp" });
  const mended = "refusal" in program ? undefined : await gradeIfCompiles(subject, program, index);
  return mended && ({ facts: { id: "wrong-file-name", kind: "extension", path: file.path }, mended } satisfies Slip);
}

/** Grades a source that does not compile under another version of its language. */
export async function mendStandard(subject: Subject): Promise<Slip | undefined> {
  const { program, results } = subject;
  const [index] = results.some(({ verdict }) => verdict === "CE") ? smallestFirst(subject, () => true) : [];
  if (!program || index === undefined) return undefined;
  const renamed = await mendExtension(subject, program, index);
  if (renamed) return renamed;
  const { language } = program;
  const flag = language.flags.findLast((each) => each.startsWith("-std="));
  const said = results[index]?.message ?? "";
  if (!flag || OF_NO_STANDARD.test(said)) return undefined;
  const used = nameOf(flag);
  for (const standard of STANDARDS[language.id]?.filter((each) => nameOf(each) !== used) ?? []) {
    const flags = language.flags.map((each) => (each === flag ? `-std=${standard}` : each));
    const mended = await gradeIfCompiles(subject, withLanguage(program, { flags }), index);
    if (!mended) continue;
    const [first = "", error] = /^.*?\berror: (.*)/m.exec(said) ?? [];
    const line = findPlaces(first, program)[0]?.line;
    const takenName = /^reference to .(\w+). is ambiguous/.exec(error ?? "")?.[1];
    return { facts: { id: "other-standard", used, fitting: nameOf(standard), line, error, takenName }, line, mended };
  }
  return undefined;
}
