import type { Wordings } from "../wording.js";

export const TOOLS = {} satisfies Wordings;
