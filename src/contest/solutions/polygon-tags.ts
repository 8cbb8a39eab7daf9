import type { Entry } from "../../files/entry.js";
import { quote } from "../../text.js";
import type { Package } from "../judges/reading/package.js";
import { xml } from "../judges/reading/parse.js";
import { CURRENT_MARGINS, lookUp, POLYGON_TAGS } from "./labels.js";
import type { JurySolutions } from "./solution.js";

/** A Polygon package states no margins, so it gets those of the newest ICPC format. */
export async function readPolygonTags(pack: Package, file: Entry): Promise<JurySolutions> {
  const assets = (await pack.settings(file, xml)).get("problem").get("assets");
  const listed = assets.get("solutions").get("solution").list();
  const solutions = listed.map((solution) => {
    const label = solution.get("tag").requiredText();
    const [path, type] = [solution.get("source").get("path"), solution.get("source").get("type").text()];
    const source = pack.find(path.requiredText());
    const requirement = lookUp(POLYGON_TAGS, label);
    const obstacle =
      (!source && "the package does not hold it") ||
      (!requirement && `the tag ${quote(label)} states no verdict that we can check`) ||
      (/^python\.(pypy)?2/.test(type ?? "") && "it is Python 2");
    const requirements = requirement ? [requirement] : [];
    return { file: path.requiredText(), label, source: source ?? file, requirements, obstacle: obstacle || undefined };
  });
  return { solutions, margins: CURRENT_MARGINS, warnings: [] };
}
