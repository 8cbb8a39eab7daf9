/** For a generated input that has only its verdict in common with a named cause. */
export const MAY_SHOW_ANOTHER_MISTAKE =
  "We found this input by trying small ones. Your program fails on it, but perhaps because of a second mistake.";
