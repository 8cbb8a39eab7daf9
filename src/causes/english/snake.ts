import { DIAGNOSIS_TITLES } from "../../snake/diagnose/titles.js";
import type { Wordings } from "../wording.js";

const message = ({ text }: { text: string }) => text;

export const SNAKE = {
  ...Object.fromEntries(Object.entries(DIAGNOSIS_TITLES).map(([id, title]) => [id, { title, message }])),
  "snake-unported": { message },
} satisfies Wordings;
