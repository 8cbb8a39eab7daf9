import type { Wordings } from "../wording.js";

export const SNAKE = {
  "snake-unported": { message: ({ text }: { text: string }) => text },
} satisfies Wordings;
