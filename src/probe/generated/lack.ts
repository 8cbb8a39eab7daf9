import type { Task } from "../../contest/model.js";

/** What the task lacks for cases to be generated, in words that follow "needs". */
export function lackOf({ generator, solver }: Task): string | undefined {
  const ofSolver = 'a reference solver ("solver" in suite.yaml, or --solver)';
  if (generator) return solver ? undefined : `${ofSolver} to answer what ${generator.source.path} prints`;
  return `a "generator" in suite.yaml${solver ? "" : ` and ${ofSolver}`}`;
}
