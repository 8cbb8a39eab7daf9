import type { Entry } from "../files/entry.js";
import type { Dialect } from "./dialects.js";
import type { InteractorCall } from "./interactor-calls.js";
import type { ProtocolName } from "./settings.js";

/** What a checker's points for one case are measured against. */
export interface Scale {
  /** The points that earn the whole case. With 0, points do not count. */
  readonly maximum: number;
  /** Where cases only add up to a known total, one of them may earn more than its maximum, up to this. */
  readonly ceiling?: number;
  /** What an accepted output earns if the checker gives no points, where that is not the maximum. */
  readonly usual?: number;
}

export interface JurySource {
  readonly source: Entry;
  /** The files that it may include. */
  readonly headers: readonly Entry[];
}

export interface CheckerProgram extends JurySource {
  readonly kind: "program";
  readonly protocol: ProtocolName | "syzoj";
  readonly dialect: Dialect;
  /** The other files beside it that its source names, by their paths from `folder`. */
  readonly dataFiles: ReadonlyMap<string, Entry>;
  readonly folder: Entry;
  /** Passed after the protocol's own arguments. */
  readonly args?: readonly string[];
  /** By case id, where the package has scales that its groups do not show. */
  readonly scales?: ReadonlyMap<string, Scale>;
  /** It is an interactor: it runs together with the program, and talks to it. */
  readonly interactive?: {
    readonly call: InteractorCall;
    /** Judges what the interactor wrote to its output file, once the interactor has accepted. */
    readonly checker?: CheckerProgram;
  };
}

export type CheckerSpec =
  | { readonly kind: "snake" }
  /** With `lineBreaks`, tokens must stand on the same lines, where blank lines are counted or not. */
  | { readonly kind: "tokens"; readonly ignoresCase?: boolean; readonly lineBreaks?: "counted" | "merged" }
  | { readonly kind: "lines"; readonly ignoresCase?: boolean }
  /** A number is right when it is within either tolerance. */
  | { readonly kind: "reals"; readonly absolute: number; readonly relative: number; readonly ignoresCase?: boolean }
  | CheckerProgram;
