import { UserError } from "../../errors.js";
import { quote } from "../../text.js";
import type { Limits, RawTask, Task } from "../model.js";
import { RULES } from "../rules.js";
import { LIMIT_RANGES, type LimitSettings, type RulesName, type Settings } from "../settings.js";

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
export function resolveLimits(
  raw: RawTask,
  settings: Settings,
  flags: LimitSettings,
  rulesName: RulesName | undefined,
  warnings: string[],
): Pick<Task, "cases" | "limits" | "limitsFrom"> {
  const { groups = [] } = settings;
  const rules: LimitSettings = rulesName ? RULES[rulesName] : {};
  const raised = new Set<string>();
  const resolveLimit = (kind: keyof Limits) => {
    const { key, origin, flag, fallback } = KINDS[kind];
    const checked = (value: number, from: string) => {
      const subject = from === flag ? `the ${origin} limit` : `task ${quote(raw.id)}: the ${origin} limit in ${from}`;
      const [least] = LIMIT_RANGES[key];
      if (kind === "memoryMib" && from === packageFile && value < least) {
        raised.add(`${subject}, ${value} MiB, is raised to ${least} MiB, the least that we can measure`);
        return least;
      }
      within(subject, value, LIMIT_RANGES[key]);
      return kind === "memoryMib" ? Math.round(value) : value;
    };
    const packageFile = raw.limitsFrom?.[origin] ?? "the package";
    // What a judge assumes for a package that states nothing gives way to the rules.
    const isOverruled = rules[key] !== undefined && packageFile.endsWith("defaults");
    const sources: [number | undefined, string][] = [
      [flags[key], flag],
      [settings[key], "suite.yaml"],
      [isOverruled ? undefined : raw.limits?.[kind], packageFile],
      [rules[key], `the ${rulesName} rules`],
    ];
    const [value = fallback, from = OUR_DEFAULT] = sources.find(([given]) => given !== undefined) ?? [];
    const ofTask = checked(value, from);
    const ofCase = ({ id, limits }: RawTask["cases"][number]) => {
      if (flags[key] !== undefined) return ofTask;
      // A case is run once, so among its groups the most generous counts.
      const ofGroups = groups.flatMap((group) => (group[key] && group.cases.includes(id) ? group[key] : []));
      if (ofGroups.length > 0) return Math.max(...ofGroups);
      const own = settings[key] === undefined && !isOverruled ? limits?.[kind] : undefined;
      return own === undefined ? ofTask : checked(own, packageFile);
    };
    return { ofTask, ofCase, from };
  };
  const time = resolveLimit("timeSeconds");
  const memory = resolveLimit("memoryMib");
  const cases = raw.cases.map((each) => ({
    ...each,
    limits: { timeSeconds: time.ofCase(each), memoryMib: memory.ofCase(each) },
  }));
  warnings.push(...raised);
  return {
    limits: { timeSeconds: time.ofTask, memoryMib: memory.ofTask },
    limitsFrom: { time: time.from, memory: memory.from },
    cases,
  };
}
