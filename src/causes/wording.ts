/** All that is said of one cause, made from its values. Write for a fifteen-year-old. */
export interface Wording<Values> {
  /** A heading of a few words. Without one, the cause has no `id` in the report, and counts as not diagnosed. */
  readonly title?: string;
  /** What the program did, and what it should have done. */
  readonly message: (values: Values) => string;
  /** Where to look. It must hold for all the evidence, and a guess is worded as one. */
  readonly advice?: (values: Values) => string | undefined;
}

export type Wordings = Readonly<Record<string, Wording<never>>>;
