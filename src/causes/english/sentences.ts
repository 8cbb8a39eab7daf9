/** Joins those that there are. */
export function sentences(...parts: (string | false | 0 | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function endSentence(text: string): string {
  return /[.?!…]$|\."$/.test(text) ? text : `${text}.`;
}
