import type { FoundCause, Subject } from "../subject.js";

export async function findToolCauses(_subject: Subject): Promise<FoundCause[]> {
  return [];
}
