import { groupBy } from "../../../collections.js";
import { count, printable } from "../../../text.js";
import { realNameOf } from "../../labels.js";
import { hrefOfResult } from "../hash-route.js";
import type { PageData } from "../page-data.js";
import { NEAR, showUse, type TimedRun } from "./time-use.js";

/** The share of the limit at the plot's right edge, and where stopped runs stand. */
const EDGE = 1.32;
const STOPPED = 1.23;
const TICKS = [0, 0.2, 0.4, 0.6, 0.8, 1];
const MOST_DOTS = 150;
/** Stepping by the golden ratio spreads any number of dots evenly over a lane's height. */
const SPREAD = 0.618;

const xOf = (share: number) => `${(100 * Math.min(share, STOPPED)) / EDGE}%`;
const yOf = (index: number) => 18 + 64 * ((0.5 + index * SPREAD) % 1);
const sideOf = ({ share }: TimedRun) => (share > 1 ? "over" : "within");

function Dots({ data, runs }: { data: PageData; runs: readonly TimedRun[] }) {
  return (
    <>
      {runs.map((run, index) => (
        <a key={run.person.name} href={hrefOfResult(data, run.person, run.caseIndex)} tabindex={-1}>
          <title>{printable(`${realNameOf(run.person)} on ${data.cases[run.caseIndex]?.id}: ${showUse(run)}`)}</title>
          <circle class={sideOf(run)} cx={xOf(run.share)} cy={`${yOf(index)}%`} r={5} />
        </a>
      ))}
    </>
  );
}

/** Many dots, drawn as two paths without links, which is far quicker. */
function DotPaths({ runs }: { runs: readonly TimedRun[] }) {
  const dot = (run: TimedRun, index: number) => `M${Number.parseFloat(xOf(run.share))} ${yOf(index)}h0`;
  return (
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
      {[...groupBy(runs, sideOf)].map(([side, ofSide]) => (
        <path key={side} class={side} d={ofSide.map(dot).join("")} />
      ))}
    </svg>
  );
}

function Lane({ data, language, runs }: { data: PageData; language: string; runs: readonly TimedRun[] }) {
  const limits = [...new Set(runs.map(({ limitMs }) => limitMs / 1000))].sort((left, right) => left - right);
  return (
    <>
      <p class="lane-name">
        {printable(language)}{" "}
        <small>{limits.length > 2 ? `${limits[0]} to ${limits.at(-1)}` : limits.join(" or ")} s</small>
      </p>
      <svg class="lane" role="img" aria-label={`${count(runs.length, "program")} in ${language}`}>
        <rect x={xOf(NEAR.from)} width={xOf(NEAR.to - NEAR.from)} height="100%" />
        <line x1={xOf(1)} x2={xOf(1)} y2="100%" />
        {runs.length > MOST_DOTS ? <DotPaths runs={runs} /> : <Dots data={data} runs={runs} />}
      </svg>
    </>
  );
}

export function TimePlot({ data, slowest }: { data: PageData; slowest: readonly TimedRun[] }) {
  return (
    <div class="plot">
      {[...groupBy(slowest, ({ language }) => language)].map(([language, runs]) => (
        <Lane key={language} data={data} language={language} runs={runs} />
      ))}
      <svg class="ticks" aria-hidden="true">
        {[...TICKS, STOPPED].map((share) => (
          <text key={share} x={xOf(share)} y="14" class={`at-${Math.round(share * 100)}`}>
            {share === STOPPED ? "110%+" : share === 1 ? "limit" : `${Math.round(share * 100)}%`}
          </text>
        ))}
      </svg>
    </div>
  );
}
