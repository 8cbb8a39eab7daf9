import type { Requirement } from "../../contest/solutions/solution.js";
import type { Result } from "../../grade/report.js";
import { collapseSpaces, shorten } from "../../text.js";

export interface Graded {
  /** With the ids that the task itself gives its cases. */
  readonly results: readonly Result[];
  readonly score: number;
  readonly maximum: number;
}

export function firstLoss(results: readonly Result[]): Result | undefined {
  return results.find(({ verdict }) => verdict !== "AC" && verdict !== "SK");
}

function describe({ case: id, verdict, message = "" }: Result): string {
  const [firstError = message] = /^.*\berror\b.*$/im.exec(verdict === "CE" ? message : "") ?? [];
  const said = shorten(collapseSpaces(firstError), 160);
  return `${verdict === "CE" ? "it does not compile" : `case ${id} gets ${verdict}`}${said && `: ${said}`}`;
}

function breachOf({ scope, permitted, required, overall, score }: Requirement, graded: Graded): string | undefined {
  const results = graded.results.filter((result) => scope?.cases.has(result.case) ?? true);

  const loss = firstLoss(results);
  const instead = loss ? describe(loss) : "it passes every case";
  const forbidden = permitted && results.find(({ verdict }) => verdict !== "SK" && !permitted.includes(verdict));
  if (forbidden) return describe(forbidden);
  if (required && !results.some(({ verdict }) => required.includes(verdict))) {
    const place = scope ? ` in ${scope.name}` : "";
    return loss || required.includes("AC") ? `no case${place} gets ${required[0]}; ${instead}` : instead + place;
  }
  if (overall && !overall.includes(loss?.verdict ?? "AC")) return instead;
  if (score === "partial") return graded.score > 0 && graded.score < graded.maximum ? undefined : scored(graded, loss);
  return score && (graded.score < score[0] || graded.score > score[1]) ? scored(graded, loss) : undefined;
}

function scored({ score, maximum }: Graded, loss: Result | undefined): string {
  return `it scores ${score} of ${maximum}${loss ? `; ${describe(loss)}` : ""}`;
}

/** How a solution fails to get its label, if it does. */
export function findBreach(requirements: readonly Requirement[], graded: Graded): string | undefined {
  // A judge error is no verdict, and a compile error does only where it is asked for.
  const mayNotCompile = requirements.some(({ overall }) => overall?.includes("CE"));
  const unjudged = graded.results.find(({ verdict }) => verdict === "JE" || (verdict === "CE" && !mayNotCompile));
  if (unjudged) return describe(unjudged);
  return requirements.map((requirement) => breachOf(requirement, graded)).find(Boolean);
}
