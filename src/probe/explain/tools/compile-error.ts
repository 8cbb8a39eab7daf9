import type { FoundCause, Subject } from "../subject.js";
import { indexesOf, type SomeCases } from "./graded-cases.js";
import { excerpt, findPlaces } from "./source-lines.js";

/** Each takes the words of an error from its line: most compilers, Python and Node, Go, the linker. */
const ERROR =
  /^(?:\S+ )?(?:fatal error|[Ee]rror|Fatal)(?:\[\w+\])?: (?!ld returned)(.*)|^(?:Sorry: )?(\w+Error: .*)|^\S+\.go:[\d:]+ (.*)|((?:undefined reference|multiple definition) .*)/;
const PYTHON_2 = /Missing parentheses in call to '(print|exec)'/;

export function explainCompileError(lost: SomeCases, { program }: Subject): FoundCause {
  const lines = (lost[0].result.message ?? "").split("\n").filter((line) => !/from \S+:\d+[,:]$/.test(line));
  const [first, second] = lines.flatMap((line, index) => (ERROR.test(line) ? index : []));
  const error = ERROR.exec(lines[first ?? 0] ?? "")?.findLast(Boolean) ?? lines[0] ?? "";
  // Python names the place before the error, and Rust after it.
  const around = [
    lines[first ?? 0],
    ...lines.slice(0, second === undefined ? second : Math.min(second, (first ?? 0) + 2)),
  ];
  const [place] = program && first !== undefined ? findPlaces(around.join("\n"), program) : [];
  return {
    facts: { id: "compile-error", error: excerpt(error), place, isPython2: PYTHON_2.test(error) },
    caseIndexes: indexesOf(lost),
    certainty: "verdict",
    line: place?.line,
    example: async () => undefined,
  };
}
