import { createServer } from "node:net";
import { execa } from "execa";
import { Redis } from "ioredis";
import { expect, onTestFinished } from "vitest";
import { cli } from "./cli.js";
import { folder } from "./files.js";

// For this process, and for the graders and workers that it starts.
process.env.SNAKE_JUDGE_QUEUE_TIME_SCALE = "0.2";

export const PASSWORD = "s3cret/p@ss";

export function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** Keeps a process's output at hand, and ends the process with the test. */
export function watch(child) {
  const watched = { child, log: "" };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (watched.log += chunk));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await child;
  });
  return watched;
}

export function logs(watched, pattern) {
  return expect.poll(() => watched.log).toMatch(pattern);
}

/** A real server on a free loopback port, with a password and no persistence. */
export async function startRedis(extraArguments = () => []) {
  const port = await freePort();
  const settings = [
    "--port",
    `${port}`,
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--requirepass",
    PASSWORD,
    ...extraArguments(port),
  ];
  let server = null;
  const start = async () => {
    server = watch(execa("redis-server", settings, { cwd: folder(), reject: false }));
    await logs(server, /Ready to accept connections/);
  };
  await start();
  const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  return {
    url,
    start,
    async stop() {
      server.child.kill("SIGKILL");
      await server.child;
    },
    client() {
      const client = new Redis(url).on("error", () => {});
      onTestFinished(() => client.disconnect());
      return client;
    },
    /** The commands that clients send from now on. */
    async record() {
      const commands = [];
      const monitor = await this.client().monitor();
      onTestFinished(() => monitor.disconnect());
      monitor.on("monitor", (_, args, source) => source !== "lua" && commands.push(args.join(" ")));
      return commands;
    },
  };
}

export async function startWorker(url, name, args = [], options = {}) {
  const worker = watch(cli(["worker", "--queue", url, "--name", name, "--jobs", "1", ...args], options));
  await logs(worker, /is ready/);
  return Object.assign(worker, { name });
}

export async function startCluster() {
  const redis = await startRedis();
  const [one, two] = await Promise.all([startWorker(redis.url, "one"), startWorker(redis.url, "two")]);
  return { redis, one, two, queue: ["--queue", redis.url] };
}
