import type { Wordings } from "../wording.js";

export const SLIPS = {} satisfies Wordings;
