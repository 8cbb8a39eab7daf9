import { once } from "../../collections.js";
import { messageOf } from "../../errors.js";
import { JURY_LIMITS, type Outcome, type ToolchainInfo } from "../../run/executor.js";
import { type Order, parse, positionsSchema, type QueueSpec } from "../messages.js";
import type { SessionContext } from "./context.js";
import { downloadOrder } from "./download-order.js";

/** The machine's own failure, after which it must pass its self-test again. */
export class MachineFault extends Error {}

export interface Attempt {
  readonly order: Order;
  readonly spec: QueueSpec;
  /** Before the last, a trial that ends in a fault is left for the next attempt. */
  readonly isLast: boolean;
  /** Told which trials still need a run. */
  readonly onProgress: (wanted: number[]) => Promise<void>;
}

/** Tests each language of a queue, and gives the toolchain of the first. The others are the interactors'. */
export async function selfTest({ languages, conditions }: QueueSpec, { machine }: SessionContext) {
  const [first, ...others] = languages;
  const { id, version } = await machine.testLanguage(first, conditions);
  for (const other of others) await machine.testLanguage(other, { ...conditions, memoryKib: JURY_LIMITS.memoryKib });
  return { id, version };
}

/** Runs an order's trials and reports each as it ends. Throws if it needs another attempt. */
export async function runOrder({ order, spec, isLast, onProgress }: Attempt, context: SessionContext): Promise<void> {
  const { machine, grader, name: worker } = context;
  const { batch } = order;

  const report = async (index: number, given: Outcome, { id, version }: ToolchainInfo): Promise<number[]> => {
    const outcome =
      given.kind === "ran" ? { ...given, output: await grader.upload(batch, index, given.output) } : given;
    const toolchain = { id, version };
    return parse(positionsSchema, await grader.request({ kind: "report", batch, index, worker, toolchain, outcome }));
  };

  const { program, trials } = await downloadOrder(order, spec, grader);
  // Tools that have broken since their self-test would refuse every source.
  const findBreakage = once(() => selfTest(spec, context).then(() => undefined, messageOf));
  const indexAt = (position: number) => order.trials[position]?.index ?? -1;
  let wanted = order.trials.map(({ index }) => index);
  let fault: string | undefined;
  const errors: unknown[] = [];
  await machine.execute({
    program,
    trials,
    isFresh: order.isFresh,
    isSerial: order.isSerial,
    isWanted: (position) => !grader.ending.signal.aborted && errors.length === 0 && wanted.includes(indexAt(position)),
    async onOutcome(position, given, toolchain) {
      let outcome = given;
      const breakage = given.kind === "compile-error" ? await findBreakage() : undefined;
      const failure = given.kind === "fault" ? given.message : breakage;
      if (failure !== undefined) {
        fault = failure;
        if (!isLast) return;
        outcome = { kind: "fault", message: `worker ${worker}: ${failure}` };
      }
      try {
        const still = await report(indexAt(position), outcome, toolchain);
        wanted = wanted.filter((index) => still.includes(index));
        await onProgress(wanted);
      } catch (error) {
        errors.push(error);
      }
    },
  });
  if (fault !== undefined) throw new MachineFault(fault);
  if (wanted.length > 0) throw errors[0] ?? new Error("some trials were not run");
}
