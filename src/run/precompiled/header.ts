import { hasBuiltInCompile } from "../languages/languages.js";
import { MADE, type Recipe } from "./recipe.js";

const FOLDER = ".precompiled";
/** Flags that cannot change which header is found, or put anything before it. */
const PLAIN_FLAG =
  /^-(O\w*|std=\S+|[DU]\w+(=.*)?|W[\w=+-]+|Wl,.+|[fm][\w=,+-]+|l\w+|g\d?|[sw]|static\S*|pipe|pthread|pedantic\S*)$/;
/** Blank space and comments. One with a backslash or a trigraph might hide a joined line, and ends the search. */
const LEADING_TRIVIA = /^(?:[ \t\n]|\/\/(?:[^\\\n\r?]|\?(?!\?))*\n|\/\*(?:[^*\\?]|\*(?!\/)|\?(?!\?))*\*\/)*/;
const INCLUDE = /^#[ \t]*include[ \t]*(<bits\/stdc\+\+\.h>|"bits\/stdc\+\+\.h")/;
const MAX_TRIVIA_LENGTH = 8192;
/** Collecting garbage would walk the whole header. */
const LARGE_HEAP = ["--param", "ggc-min-heapsize=524288"];
/** Page faults are half of the linker's time. */
const FEW_PAGE_FAULTS = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216:glibc.malloc.mmap_threshold=33554432";

/**
 * Every compile instantiates the templates that the library's own inline functions use, precompiled or not. A third of
 * that work comes from these two headers, so they are left out, and a source that names anything in them goes without.
 */
const LEFT_OUT = ["_GLIBCXX_FILESYSTEM", "_GLIBCXX_FUTURE"];
const NAMES_LEFT_OUT = /filesystem|future|promise|async|launch|packaged_task|_GLIBCXX|__cpp_lib/;

/**
 * GCC's precompiled bits/stdc++.h. GCC would also take it after a pragma or a macro, and then compile the library
 * otherwise than the source asks. So it is offered only where the include is the first thing in the source.
 */
export const precompiledHeader: Recipe = {
  path: `${FOLDER}/bits/stdc++.h.gch`,
  paysAfter: 4,
  fits: ({ language, version }) =>
    hasBuiltInCompile(language, "cpp") &&
    !/clang/i.test(version) &&
    !language.env &&
    language.flags.every((flag) => PLAIN_FLAG.test(flag)),
  suits: (source) =>
    INCLUDE.test(source.slice(0, MAX_TRIVIA_LENGTH).replace(LEADING_TRIVIA, "")) &&
    !NAMES_LEFT_OUT.test(source.replaceAll("\\\n", "")),
  seed: ["all.hpp", `${LEFT_OUT.map((guard) => `#define ${guard} 1\n`).join("")}#include <bits/stdc++.h>\n`],
  makeCommand: (command) => [
    ...command.map((word) => (word === "build/main" ? MADE : word)),
    "-c",
    "-H",
    ...LARGE_HEAP,
  ],
  useCommand: (command) => [...command, `-I${FOLDER}`, ...LARGE_HEAP],
  environment: [`GLIBC_TUNABLES=${FEW_PAGE_FAULTS}`],
  madeFrom: (said) => [...new Set(said.match(/(?<=^\.+ )\/.*/gm))],
};
