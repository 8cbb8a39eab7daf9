import { UserError } from "../../errors.js";
import type { Limits, Task, TaskDraft } from "../model.js";
import { type GroupSettings, LIMIT_RANGES, type LimitSettings, type Settings } from "../settings.js";

const KINDS = {
  timeSeconds: { key: "timeLimit", origin: "time", flag: "--time-limit", fallback: 1 },
  memoryMib: { key: "memoryLimit", origin: "memory", flag: "--memory-limit", fallback: 512 },
} as const;

export const OUR_DEFAULT = "the default";

export function within(name: string, value: number, [least, most]: readonly [number, number]): number {
  if (value >= least && value <= most) return value;
  throw new UserError(`${name} must be from ${least} to ${most}, found ${value}`);
}

/** Flags win over suite.yaml, which wins over the package. Within each, the innermost setting wins. */
export function settleLimits(
  draft: TaskDraft,
  settings: Settings,
  groups: readonly GroupSettings[],
  flags: LimitSettings,
  rules: { readonly name?: string; readonly limits: LimitSettings },
): Pick<Task, "cases" | "limits" | "limitsFrom"> {
  const settle = (kind: keyof Limits) => {
    const { key, origin, flag, fallback } = KINDS[kind];
    const checked = (value: number, from: string) => {
      within(`the ${origin} limit${from === flag ? "" : ` in ${from}`}`, value, LIMIT_RANGES[key]);
      return kind === "memoryMib" ? Math.round(value) : value;
    };
    const packageFile = draft.limitsFrom?.[origin] ?? "the package";
    const sources: [number | undefined, string][] = [
      [flags[key], flag],
      [settings[key], "suite.yaml"],
      [draft.limits?.[kind], packageFile],
      [rules.limits[key], `the ${rules.name} rules`],
    ];
    const [value = fallback, from = OUR_DEFAULT] = sources.find(([given]) => given !== undefined) ?? [];
    const ofTask = checked(value, from);
    const ofCase = ({ id, limits }: TaskDraft["cases"][number]) => {
      if (flags[key] !== undefined) return ofTask;
      // A case is run once, so among its groups the most generous counts.
      const ofGroups = groups.flatMap((group) => (group[key] && group.cases.includes(id) ? group[key] : []));
      if (ofGroups.length > 0) return Math.max(...ofGroups);
      const own = settings[key] === undefined ? limits?.[kind] : undefined;
      return own === undefined ? ofTask : checked(own, packageFile);
    };
    return { ofTask, ofCase, from };
  };
  const time = settle("timeSeconds");
  const memory = settle("memoryMib");
  return {
    limits: { timeSeconds: time.ofTask, memoryMib: memory.ofTask },
    limitsFrom: { time: time.from, memory: memory.from },
    cases: draft.cases.map((each) => ({
      ...each,
      limits: { timeSeconds: time.ofCase(each), memoryMib: memory.ofCase(each) },
    })),
  };
}
