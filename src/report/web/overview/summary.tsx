import { sum } from "../../../collections.js";
import { roundPoints } from "../../../grade/score.js";
import { count } from "../../../text.js";
import { isAtLeast } from "../page-data.js";
import { Figure } from "../parts.js";
import type { Scope } from "./scope.js";

const BINS = 10;

/** Ten equal bins, and one more for full marks. */
function Histogram({ scores, maximum }: { scores: number[]; maximum: number }) {
  const edge = (bin: number) => roundPoints((maximum * bin) / BINS);
  const bins = Array.from({ length: BINS + 1 }, (_, bin) => ({
    from: edge(bin),
    range: bin === BINS ? "full marks" : `${edge(bin)} to under ${edge(bin + 1)}`,
    people: scores.filter((score) => (bin === 0 || score >= edge(bin)) && (bin === BINS || score < edge(bin + 1)))
      .length,
  }));
  const tallest = Math.max(1, ...bins.map(({ people }) => people));
  return (
    <ol class="histogram" aria-label="Score histogram">
      {bins.map(({ from, range, people }) => (
        <li key={range} title={`${range}: ${count(people, "contestant")}`}>
          <span class="amount">{people || ""}</span>
          <span class="bar" style={{ height: `${(72 * people) / tallest}px` }} />
          <span class="edge">{from}</span>
        </li>
      ))}
    </ol>
  );
}

/** Absent contestants are left out of the figures. */
export function Summary({ data, task, present }: Scope) {
  const maximum = task?.points ?? data.maximumScore;
  const scores = present.map(({ score }) => score).sort((left, right) => left - right);
  const middle = scores.slice(Math.floor((scores.length - 1) / 2), Math.floor(scores.length / 2) + 1);
  const mean = (values: number[]) => roundPoints(sum(values) / Math.max(1, values.length));
  const mayRise = present.some((person) => isAtLeast(data, person, task?.caseIndexes));
  return (
    <div class="summary">
      <dl class="card figures">
        <Figure
          label="Top score"
          value={scores.at(-1) ?? 0}
          of={maximum}
          mayRise={mayRise && (scores.at(-1) ?? 0) < maximum}
        />
        <Figure label="Full marks" value={scores.filter((score) => score >= maximum).length} of={scores.length} />
        <Figure label="Median" value={mean(middle)} mayRise={mayRise} />
        <Figure label="Mean" value={mean(scores)} mayRise={mayRise} />
      </dl>
      <section class="card">
        <h2>Scores</h2>
        <Histogram scores={scores} maximum={maximum} />
      </section>
    </div>
  );
}
