import { c } from "../support/programs.js";

export function nappers(count, milliseconds) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`p${index}.c`, c(`usleep(${milliseconds * 1000 + index});`)]),
  );
}

export const workersOf = ({ submissions }) =>
  new Set(submissions.flatMap(({ results }) => results.map(({ worker }) => worker)));
export const scoresOf = ({ submissions }) => submissions.map(({ score }) => score);
