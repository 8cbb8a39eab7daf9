import type { Program } from "../../run/executor.js";
import type { Language } from "../../run/languages/language.js";

/** It has no self-test, so that what the compiler lacks is a failed build, and not a broken machine or worker. */
export function withLanguage(program: Program, changes: Partial<Pick<Language, "flags" | "run">>): Program {
  const { selfTest: _selfTest, ...language } = program.language;
  return { ...program, language: { ...language, ...changes } };
}
