import type { Entry } from "../files/entry.js";
import type { ProtocolName } from "./settings.js";

export interface CheckerProgram {
  readonly kind: "program";
  readonly protocol: ProtocolName;
  readonly source: Entry;
  /** The files that it may include. */
  readonly headers: readonly Entry[];
  /** Passed after the protocol's own arguments. */
  readonly args?: readonly string[];
}

export type CheckerSpec =
  | { readonly kind: "snake" }
  /** With `lineBreaks`, tokens must stand on the same lines, where blank lines are counted or not. */
  | { readonly kind: "tokens"; readonly ignoresCase?: boolean; readonly lineBreaks?: "counted" | "merged" }
  | { readonly kind: "lines"; readonly ignoresCase?: boolean }
  /** A number is right when it is within either tolerance. */
  | { readonly kind: "reals"; readonly absolute: number; readonly relative: number; readonly ignoresCase?: boolean }
  | CheckerProgram;
