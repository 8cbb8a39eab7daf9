import { behindSlips, SLIPS, type SlipId } from "./english/slips.js";
import { SNAKE } from "./english/snake.js";
import { TOOLS } from "./english/tools.js";
import type { Wording } from "./wording.js";

const WORDINGS = { ...SNAKE, ...SLIPS, ...TOOLS };

export type CauseId = keyof typeof WORDINGS;

/** A cause's id, with the values that its sentences need. */
export type CauseFacts = {
  [Id in CauseId]: { readonly id: Id } & (Parameters<(typeof WORDINGS)[Id]["message"]> extends [infer Values]
    ? Values
    : unknown);
}[CauseId];

const BY_ID = new Map(Object.entries(WORDINGS as Readonly<Record<string, Wording<never>>>));

function isSlip(id: string): id is SlipId {
  return Object.hasOwn(SLIPS, id);
}

/** `mended` holds the slips that were mended before it was looked for. */
export function describeCause(
  facts: CauseFacts,
  mended: readonly CauseId[] = [],
): { id?: string; message: string; advice?: string } {
  const { title, message, advice } = BY_ID.get(facts.id) as Wording<CauseFacts>;
  const where = advice?.(facts);
  const said = behindSlips(message(facts), isSlip(facts.id) ? [] : mended.filter(isSlip));
  return { ...(title && { id: facts.id }), message: said, ...(where && { advice: where }) };
}

/** A stored report may hold an id that this release does not know. */
export function titleOfCause(id: string): string {
  return BY_ID.get(id)?.title ?? id;
}
