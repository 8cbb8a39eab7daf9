import { once } from "../../collections.js";
import { messageOf } from "../../errors.js";
import { readWhole } from "../../files/content.js";
import type { Conditions, Outcome, ToolchainInfo } from "../../run/executor.js";
import type { Language } from "../../run/languages/language.js";
import { NO_BYTES, SMALL_BYTES } from "../chunks.js";
import { type Call, type Order, wantedSchema } from "../messages.js";
import type { Post } from "./workplace.js";

/** The machine's own failure, after which it must pass its self-test again. */
export class MachineFault extends Error {}

export interface Assignment {
  readonly job: string;
  readonly order: Extract<Order, { kind: "run" }>;
  readonly language: Language;
  /** For the self-test. */
  readonly conditions: Conditions;
}

/** Gives the trials that the grader still wants, once it has dealt with this one. */
async function report(post: Post, job: string, index: number, outcome: Outcome, { id, version }: ToolchainInfo) {
  const { output, ...facts } = { output: NO_BYTES, ...outcome };
  const { length } = output;
  if (length > SMALL_BYTES) await post.transfers.upload(job, index, output);
  const call: Call = {
    kind: "report",
    job,
    index,
    worker: post.name,
    toolchain: { id, version },
    outcome: facts,
    length,
  };
  return post.caller.ask(wantedSchema, call, length > SMALL_BYTES ? undefined : readWhole(output));
}

/** Runs one job's trials and reports each as it ends. Throws if the job needs another attempt. */
export async function runOrder({ job, order, language, conditions }: Assignment, post: Post): Promise<void> {
  const { machine, transfers, caller } = post;
  const [source, trials] = await Promise.all([
    transfers.download(order.source),
    Promise.all(
      order.trials.map(async ({ input, conditions }) => ({
        input: { digest: input.digest, content: await transfers.download(input) },
        conditions,
      })),
    ),
  ]);
  // Tools that have broken since their self-test would refuse every source.
  const findBreakage = once(() => machine.testLanguage(language, conditions).then(() => undefined, messageOf));
  const indexAt = (position: number) => order.trials[position]?.index ?? -1;
  let wanted = order.trials.map(({ index }) => index);
  let fault: string | undefined;
  const errors: unknown[] = [];
  await machine.execute({
    program: { language, source: readWhole(source).toString(), extension: order.extension },
    trials,
    isFresh: order.isFresh,
    isWanted: (position) => !caller.isClosed && errors.length === 0 && wanted.includes(indexAt(position)),
    async onOutcome(position, given, toolchain) {
      const breakage = given.kind === "compile-error" ? await findBreakage() : undefined;
      const outcome: Outcome = breakage === undefined ? given : { kind: "fault", message: breakage };
      if (outcome.kind === "fault") fault = outcome.message;
      try {
        const still = await report(post, job, indexAt(position), outcome, toolchain);
        wanted = wanted.filter((index) => still.includes(index));
      } catch (error) {
        errors.push(error);
      }
    },
  });
  if (fault !== undefined) throw new MachineFault(fault);
  if (wanted.length > 0) throw errors[0] ?? new Error("some trials were not run");
}
