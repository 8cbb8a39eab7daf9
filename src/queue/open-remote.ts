import type { RunSetup } from "../grade/run-setup.js";
import type { Executor } from "../run/executor.js";

/** Gives what opens the queue for a `Runner`. BullMQ is loaded only when that is called. */
export function remoteOpener(url: string, warn: (message: string) => void, waitSeconds = 30) {
  return async ({ sandbox, store }: RunSetup): Promise<Executor> => {
    const { Remote } = await import("./remote.js");
    return Remote.open(url, { sandbox, waitSeconds, warn, isCached: store.folder !== undefined });
  };
}
