import type { RulesName, Settings } from "./settings.js";

export type Rules = Pick<
  Settings,
  "io" | "fileNames" | "sourceLimit" | "memory" | "memoryLimit" | "scoring" | "timeLimitFrom" | "languages"
> & { readonly checker?: "lines" };

/** Each row holds keys of suite.yaml. It gives way to whatever a flag, suite.yaml or the package states. */
export const RULES: Readonly<Record<RulesName, Rules>> = {
  noi: {
    io: "files",
    checker: "lines",
    fileNames: "exact",
    sourceLimit: 100,
    memory: "declared",
    // -Wformat changes only the compiler's warnings.
    languages: {
      cpp: { flags: ["-O2", "-std=c++14", "-Wformat"] },
      c: { flags: ["-O2", "-std=gnu17", "-Wformat"] },
      pascal: { flags: ["-O2"] },
    },
  },
  icpc: { memoryLimit: 2048, scoring: "all-or-nothing", timeLimitFrom: "solutions" },
};
