import type { CauseFacts } from "../../../causes/causes.js";
import type { SlipId } from "../../../causes/english/slips.js";
import type { FoundCause, Subject } from "../subject.js";

/** A slip that has been mended. */
export interface Slip extends Pick<FoundCause, "line" | "example"> {
  readonly facts: Extract<CauseFacts, { id: SlipId }>;
  readonly mended: Subject;
}
