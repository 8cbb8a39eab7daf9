export interface Tally {
  readonly lost: number;
  readonly total: number;
  /** How many inputs are clearly smaller than any of the lost ones, where it passes them all. */
  readonly smallerPassed?: number;
}

export function onCases({ lost, total }: Tally): string {
  if (lost < total) return `on ${lost} of the ${total} cases`;
  return total === 1 ? "on the only case" : `on all ${total} cases`;
}
