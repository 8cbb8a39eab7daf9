import { UserError } from "../../errors.js";
import { BUILT_IN, DEFAULTS } from "./built-in.js";
import type { Language } from "./language.js";

export type LanguageOverrides = Readonly<Record<string, Partial<Omit<Language, "id">>>>;

/** Settings that define one of these in full take nothing from the built-in one. */
const OFTEN_ADDED = ["go", "pypy"];

function defineLanguage(id: string, override: LanguageOverrides[string], origin: string): Language {
  const isOwn = OFTEN_ADDED.includes(id) && override.extensions && override.run;
  const base = isOwn ? undefined : BUILT_IN.find((language) => language.id === id);
  const { extensions = base?.extensions, run = base?.run } = override;
  if (!extensions || !run) {
    const known = BUILT_IN.map((language) => language.id).join(", ");
    throw new UserError(
      `${origin}: "${id}" is not a built-in language (${known}); a new one needs "extensions" and "run"`,
    );
  }
  const dotted = extensions.map((extension) => extension.toLowerCase().replace(/^\.?/, "."));
  return { ...DEFAULTS, name: id, ...base, ...override, id, extensions: dotted, run };
}

/** The languages of a contest. Overridden ones come first, so they win an extension that two claim. */
export function listLanguages(overrides: LanguageOverrides = {}, origin = "suite.yaml"): Language[] {
  const defined = Object.entries(overrides).map(([id, override]) => defineLanguage(id, override, origin));
  return [...defined, ...BUILT_IN.filter(({ id }) => !Object.hasOwn(overrides, id))];
}

/** Letter case does not matter, but for .C, which is C++ as it is to GCC. */
export function languageFor(extension: string, languages: readonly Language[]): Language | undefined {
  const wanted = extension === ".C" ? ".cpp" : extension.toLowerCase();
  return languages.find((language) => language.extensions.includes(wanted));
}

/** Whether a language is compiled by a built-in one's command, with whatever flags. */
export function hasBuiltInCompile({ compile }: Language, id: string): boolean {
  return compile.join("\0") === BUILT_IN.find((language) => language.id === id)?.compile.join("\0");
}
