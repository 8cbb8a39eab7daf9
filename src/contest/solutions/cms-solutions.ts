import { sortNaturally } from "../../collections.js";
import { splitName } from "../../files/entry.js";
import { listSome } from "../../text.js";
import { isSource } from "../judges/reading/checkers.js";
import type { Package } from "../judges/reading/package.js";
import { CURRENT_MARGINS } from "./labels.js";
import type { JurySolutions, Solution } from "./solution.js";

const OFFICIAL = /^solu(tion|zione)$/;
const NO_SOLUTION = /^(grader|stub|template(_\w+)?)\.|lib\.pas$/;

/** CMS labels one source in sol/: the official solution, which made the answers. */
export function readCmsSolutions(pack: Package): JurySolutions | undefined {
  const folder = pack.find("sol");
  const sources = sortNaturally(pack.list(folder), ({ name }) => name).filter(
    (file) => isSource(file) && !NO_SOLUTION.test(file.name),
  );
  if (!folder || sources.length === 0) return undefined;
  const official = sources.filter(({ name }) => OFFICIAL.test(splitName(name).stem));
  const others = sources.filter((file) => !official.includes(file)).map(({ name }) => name);
  const solutions = official.map(
    (source): Solution => ({
      file: `sol/${source.name}`,
      label: "accepted",
      source,
      requirements: [{ permitted: ["AC"], bound: "lower" }],
    }),
  );
  const unlabelled = `${folder.path}: only solution.* or soluzione.* is run, and no @check comment is read; left out`;
  return {
    solutions,
    margins: CURRENT_MARGINS,
    warnings: others.length > 0 ? [`${unlabelled}: ${listSome(others)}`] : [],
  };
}
