import type { Outcome } from "./executor.js";

/** How each language says that a header, module or library is not installed. */
const COMPLAINTS = [
  /error: .{1,300}(: No such file or directory|file not found)/, // GCC, Clang
  /cannot find -l|error while loading shared libraries/,
  /Can't find unit|Cannot open include file/, // Free Pascal
  /ModuleNotFoundError|ImportError/,
  /package \S+ does not exist|NoClassDefFoundError/,
  /Cannot find (module|package)|is not in (GOROOT|std)/i, // Node, Go
  /can't find crate/,
];

/** Whether installing something could change the outcome, with no change to the toolchain. It is then never kept. */
export function missesLibrary(outcome: Outcome): boolean {
  const said = outcome.kind === "ran" ? [outcome.detail, outcome.hint, outcome.errors].join("\n") : outcome.message;
  return COMPLAINTS.some((complaint) => complaint.test(said));
}
