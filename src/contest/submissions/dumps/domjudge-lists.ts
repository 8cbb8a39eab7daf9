import { fileError, UserError } from "../../../errors.js";
import { MIB } from "../../../files/content.js";
import { decodeText } from "../../../files/decode.js";
import type { Entry } from "../../../files/entry.js";
import type { Listing } from "../layouts/layout.js";

export const LIST = "submissions.json";
const LIMIT_MIB = 64;

type Item = Readonly<Record<string, unknown>>;

/** A submission, as DOMjudge's API lists it. */
export interface Listed {
  readonly id: string;
  readonly person: string;
  readonly displayName?: string;
  readonly problem: string;
  /** It came after the end. DOMjudge shows these to an administrator, but does not count them. */
  readonly isLate: boolean;
  /** Its team is not on the scoreboard, as the jury's is not. */
  readonly isHidden: boolean;
}

const isItem = (value: unknown): value is Item => typeof value === "object" && value !== null;
const textOf = (value: unknown) => (typeof value === "string" || typeof value === "number" ? `${value}` : undefined);

/** Some packages write the zone as +01, which Date does not know. */
const timeOf = (value: unknown) => Date.parse((textOf(value) ?? "").replace(/(?<=:[\d.]+[+-]\d\d)$/, ":00"));

function readJson(file: Entry | undefined): unknown {
  if (!file) return undefined;
  try {
    const bytes = file.read(LIMIT_MIB * MIB);
    if (!bytes) throw new UserError(`it is larger than the limit of ${LIMIT_MIB} MiB`);
    return JSON.parse(decodeText(bytes).replace(/\cZ\s*$/, ""));
  } catch (error) {
    throw fileError(file.path, error);
  }
}

function readItems(file: Entry | undefined, keys: readonly string[]): Item[] {
  const list = readJson(file) ?? [];
  if (Array.isArray(list) && list.every((item) => isItem(item) && keys.every((key) => textOf(item[key])))) return list;
  throw new UserError(`${file?.path}: expected one of DOMjudge's lists, each item with ${keys.join(", ")}`);
}

/** In the order of handing in. The teams, the problems and the scoreboard are used where they lie beside the list. */
export function readLists({ entries, naming }: Listing): Listed[] {
  const find = (name: string) => entries.find((entry) => entry.name === name);
  const byId = (name: string) => new Map(readItems(find(name), ["id"]).map((item) => [`${item.id}`, item]));
  const [teams, problems] = [byId("teams.json"), byId("problems.json")];
  const scoreboard = readJson(find("scoreboard.json"));
  const end = timeOf(isItem(scoreboard) && isItem(scoreboard.state) && scoreboard.state.ended);
  return readItems(find(LIST), ["id", "team_id", "problem_id"]).map((item) => {
    const [teamId, problemId] = [`${item.team_id}`, `${item.problem_id}`];
    const team = teams.get(teamId);
    const label = textOf(problems.get(problemId)?.label) ?? problemId;
    return {
      id: `${item.id}`,
      person: /^\d+$/.test(teamId) ? `t${teamId}` : teamId,
      displayName: textOf(team?.display_name) || textOf(team?.name),
      problem: [problemId, label].find(naming.taskCalled) ?? problemId,
      isLate: timeOf(item.time) >= end,
      isHidden: team?.hidden === true,
    };
  });
}
