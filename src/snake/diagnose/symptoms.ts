import { type Conclusion, ENOUGH_BOARDS, type Evidence, findRightUpToFoods } from "./evidence.js";
import { explainIllegalPlans, findNoMoves } from "./illegal-plans.js";
import { explainMisses } from "./searches/guess-search.js";
import { findWrongTimes } from "./wrong-times.js";

/** How many missed plans each broken or mistimed one can account for. */
const MOST_MISSES_EACH = 10;

function commonestFirst(found: readonly Conclusion[]): Conclusion[] {
  return found.toSorted((left, right) => right.explains.length - left.explains.length);
}

/** Advice on what only follows from a mistake would send the reader to code that is right. */
function absorb(main: Conclusion, others: readonly Conclusion[]): Conclusion {
  if (others.length === 0) return main;
  const alsoExplains = [...(main.alsoExplains ?? []), ...others.flatMap(({ explains }) => explains)];
  return { ...main, facts: Object.assign({ hasOtherSymptoms: true }, main.facts), alsoExplains };
}

/** One kind of illegal plan may stand out. Where three come alike, the mistake lies deeper than any of them. */
function mergeIllegal(found: readonly Conclusion[]): Conclusion[] {
  const [first, ...others] = commonestFirst(found);
  const explains = found.flatMap((each) => each.explains);
  if (first && 3 * first.explains.length >= 2 * explains.length) return [absorb(first, others)];
  return found.length < 3 ? [...found] : [{ facts: { id: "illegal-plans" }, explains }];
}

/** Walls that are not seen and times that follow no formula both come of weights in the wrong cells. */
function mergeMisread(found: readonly Conclusion[]): Conclusion[] {
  const signs = found.filter(({ facts, isNamed }) => !isNamed && ["enters-walls", "miscounts-time"].includes(facts.id));
  if (signs.length < 2) return [...found];
  const misread = { facts: { id: "misreads-board" }, explains: signs.flatMap(({ explains }) => explains) } as const;
  const alsoExplains = signs.flatMap((each) => each.alsoExplains ?? []);
  return [{ ...misread, alsoExplains }, ...found.filter((each) => !signs.includes(each))];
}

/** Says how the answers are wrong, where nothing says why. */
export function explainSymptoms(evidence: readonly Evidence[]): Conclusion[] {
  const leftBy = (found: readonly Conclusion[]) =>
    evidence.filter((each) => !found.some(({ explains }) => explains.includes(each)));
  const empty = [findNoMoves(evidence) ?? []].flat();
  const illegal = mergeIllegal(explainIllegalPlans(leftBy(empty)));
  const broken = mergeMisread([...empty, ...illegal, findWrongTimes(evidence) ?? []].flat());
  const misses = explainMisses(leftBy(broken), findRightUpToFoods(evidence));
  const [first, ...others] = commonestFirst(broken);
  if (!first || !misses) return misses ? [misses] : broken;
  // A program that sees another board or other rules also misses plans, with nothing wrong in its search.
  const { length } = first.explains;
  const follows =
    misses.facts.id === "drops-states" && length >= Math.max(ENOUGH_BOARDS, misses.explains.length / MOST_MISSES_EACH);
  return follows ? [absorb(first, [misses]), ...others] : [...broken, misses];
}
