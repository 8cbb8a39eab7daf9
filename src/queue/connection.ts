import { isIP } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { messageOf, UserError } from "../errors.js";
import { duration } from "./timing.js";

const CONNECT_TIMEOUT_MS = 5000;

export interface Connection {
  readonly redis: Redis;
  /** The address without its password. The only form that may be shown. */
  readonly address: string;
  /** Why commands go unanswered, as far as that is known. */
  describeSilence(): string;
}

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  // An unescaped / ? or # in a password would move part of it out of the place where passwords are hidden.
  const isWellFormed = url?.hostname && /^(\/\d*)?$/.test(url.pathname) && !url.hash && !url.search.includes("@");
  if (url && isWellFormed && /^rediss?:$/.test(url.protocol) && isDecodable(url.href)) return url;
  throw new UserError(
    "the queue's URL must look like redis://[:PASSWORD@]HOST[:PORT][/DB] or rediss://…, with special characters in the password percent-encoded as UTF-8 (% itself is %25)",
  );
}

/** Hosted services choose their certificate by the server name, which must not be an IP address. */
function tlsFor({ protocol, hostname }: URL) {
  if (protocol !== "rediss:") return {};
  return { tls: isIP(hostname.replace(/^\[|\]$/g, "")) ? {} : { servername: hostname.replace(/\.$/, "") } };
}

function causeOfFailure(error: unknown): string {
  return messageOf(error) || "connection refused";
}

/** Fails at once if Redis is not there. After that first contact, it reconnects for as long as it is open. */
export async function connect(text: string): Promise<Connection> {
  const url = parseUrl(text);
  const address = `${url.protocol}//${url.host}${url.pathname}`;
  const reconnectMs = duration("reconnect");
  // BullMQ's copies of the connection must end with it: one that is closed while Redis is away opens itself again.
  const retryStrategy = () => (redis.status === "end" ? null : reconnectMs);
  const options = { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy };
  const redis: Redis = new Redis(url.href, { ...options, ...tlsFor(url) });
  let lastError: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  redis.on("error", (error) => (lastError = causeOfFailure(error))).on("ready", () => (lastError = undefined));
  const failure = new Promise<never>((_, reject) => {
    redis.once("error", reject);
    timer = setTimeout(() => reject(new Error("no answer within 5 s")), CONNECT_TIMEOUT_MS);
  });
  try {
    await Promise.race([failure, redis.connect().then(() => redis.ping())]);
    return { redis, address, describeSilence: () => lastError ?? "it does not answer" };
  } catch (error) {
    redis.disconnect();
    throw new UserError(
      `cannot use Redis at ${address}: ${causeOfFailure(error)}; check that it is running, and the address and password`,
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Redis's own words, without the place in a script at which it said them. */
export function describeRefusal(error: unknown): string {
  const said = messageOf(error).replace(/\.? script: \w+, on @user_script.*|\.$/, "");
  return /\bOOM\b/.test(said) ? `${said} (raise its maxmemory, or free some of it)` : said;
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

/** Does some work on Redis again and again, one round at a time. It yields the trouble that each wait ended in, if any. */
export async function* rounds(
  connection: Connection,
  pauseMs: number,
  work: () => Promise<void>,
): AsyncGenerator<string | undefined> {
  for (; ; await sleep(pauseMs)) {
    const round = work().then(() => undefined, describeRefusal);
    while (!(await settlesWithin(duration("redisTimeout"), round))) yield connection.describeSilence();
    yield await round;
  }
}
