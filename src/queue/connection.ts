import { Redis } from "ioredis";
import { messageOf, UserError } from "../errors.js";

const CONNECT_TIMEOUT_MS = 5000;
const RETRY_MS = 500;

export interface Connection {
  readonly redis: Redis;
  /** The address without its password. The only form that may be shown. */
  readonly address: string;
}

function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped / ? or # in a password would move part of it out of the place where passwords are hidden.
  const isWellFormed =
    parsed?.hostname && /^(\/\d*)?$/.test(parsed.pathname) && !parsed.hash && !parsed.search.includes("@");
  if (parsed && isWellFormed && /^rediss?:$/.test(parsed.protocol) && !/%(?![\da-f]{2})/i.test(url)) {
    return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  }
  throw new UserError(
    "the queue's URL must look like redis://[:PASSWORD@]HOST[:PORT][/DB] or rediss://…, with special characters in the password percent-encoded",
  );
}

/** Fails at once if Redis is not there. After that first contact, it reconnects for as long as it is open. */
export async function connect(url: string): Promise<Connection> {
  const address = addressOf(url);
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS });
  let timer: NodeJS.Timeout | undefined;
  const failure = new Promise<never>((_, reject) => {
    // The listener stays, so that later errors are not thrown; the callers notice silence themselves.
    redis.on("error", reject);
    timer = setTimeout(() => reject(new Error("no answer within 5 s")), CONNECT_TIMEOUT_MS);
  });
  try {
    await Promise.race([failure, redis.connect().then(() => redis.ping())]);
    return { redis, address };
  } catch (error) {
    redis.disconnect();
    const cause = messageOf(error) || "connection refused";
    throw new UserError(
      `cannot use Redis at ${address}: ${cause}; check that it is running, and the address and password`,
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Waits for work that may hang while Redis is away, but not for ever. Returns whether it ended in time. */
export async function settlesWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, milliseconds, false);
  });
  const done = () => true;
  try {
    return await Promise.race([work.then(done, done), late]);
  } finally {
    clearTimeout(timer);
  }
}
