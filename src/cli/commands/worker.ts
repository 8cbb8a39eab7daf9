import { hostname } from "node:os";
import { openMachine, type RunOptions, setUpRuns, using } from "../../grade/run-setup.js";
import { runWorker } from "../../queue/worker.js";
import { chooseQueue } from "../choices.js";
import { EXIT } from "../exit-codes.js";
import { note, warn } from "../terminal/print.js";

export async function run(flags: RunOptions & { queue?: string | true; name?: string }): Promise<number> {
  const url = chooseQueue(flags.queue);
  const setup = setUpRuns({ ...flags, onWarning: warn });
  // However it ends, a second signal included.
  process.on("exit", () => setup.store.enforceLimit());
  const stop = new AbortController();
  const onSignal = () => {
    // The launchers end their programs when we are gone, and other workers redo the jobs.
    if (stop.signal.aborted) process.exit(EXIT.done);
    note("finishing the jobs under way; a second signal stops at once");
    stop.abort();
  };
  process.on("SIGTERM", onSignal).on("SIGINT", onSignal);
  const { name = `${hostname()}-${process.pid}` } = flags;
  await using(openMachine(setup), (machine) =>
    runWorker(url, { ...setup, name, machine, log: note, stop: stop.signal }),
  );
  // BullMQ's connections would go on waiting for a Redis that is away.
  process.exit(EXIT.done);
}
