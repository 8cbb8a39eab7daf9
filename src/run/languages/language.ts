/**
 * Commands may use the placeholders of commands.ts. They run with no shell, in a folder that holds the source.
 * What a compiler leaves in build/ is there again for each run.
 */
export interface Language {
  readonly id: string;
  readonly name: string;
  /** The first also names the source file, as main.cpp. */
  readonly extensions: readonly string[];
  readonly flags: readonly string[];
  /** Empty where there is nothing to compile. */
  readonly compile: readonly string[];
  readonly run: readonly string[];
  /** NAME=value, for both commands. */
  readonly env?: readonly string[];
  readonly timeFactor: number;
  /** Whether programs may handle SIGCHLD. See docs/programs.md. */
  readonly waitsForChildren: boolean;
  /** What the runtime prints when it is refused memory. */
  readonly outOfMemory: readonly string[];
  /** A program that reads a number and prints the next. */
  readonly selfTest?: string;
}
