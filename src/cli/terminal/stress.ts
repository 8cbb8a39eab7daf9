import type { Task } from "../../contest/model.js";
import { isStopped, toExample } from "../../probe/explain/examples/to-example.js";
import type { NamedMistake } from "../../probe/generated/case-generator.js";
import type { GeneratedRun } from "../../probe/generated/generated-cases.js";
import { count, printable, printableLines, shorten } from "../../text.js";
import { showVerdict } from "../../verdict.js";
import { paint, paintVerdict } from "./colour.js";

/** How `stress` shows what a task's generator has found. */
export interface FailureView<Run> {
  /** What one of its cases is called. */
  readonly noun: string;
  sizeOf(failure: Run): string;
  /** The input and the answer are whole. */
  textsOf(failure: Run): { readonly input: string; readonly expected: string; readonly output?: string };
  describe(failure: Run, mistake: NamedMistake): string[];
}

const SHOWN_LENGTH = 2000;

function block(heading: string, text: string): string[] {
  const lines = (printableLines(shorten(text, SHOWN_LENGTH)).trimEnd() || "(nothing)").split("\n");
  return [paint("bold", heading), ...lines.map((line) => `  ${line}`)];
}

export function viewOfGenerated(task: Task): FailureView<GeneratedRun> {
  const textsOf = (failure: GeneratedRun) => {
    const { input, output } = toExample(task, failure.probe, failure);
    return { input, expected: failure.probe.expected, output };
  };
  return {
    noun: "case",
    sizeOf: ({ probe }) => count(probe.input().content.length, "byte"),
    textsOf,
    describe(failure) {
      const { probe, result } = failure;
      const { input, expected, output } = textsOf(failure);
      return [
        `${paintVerdict(result.verdict, showVerdict(result))}: ${printableLines(result.message ?? "")}`,
        "",
        ...block(`Input, from "${printable(probe.id)}":`, input),
        ...(isStopped(result) ? [] : block("You printed:", output)),
        ...block(task.checker.kind === "program" ? "Expected (one right answer):" : "Expected:", expected),
        "",
      ];
    },
  };
}
