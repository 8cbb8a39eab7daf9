import { once } from "node:events";
import { createServer } from "node:net";
import { expect, it, onTestFinished, vi } from "vitest";
import { connect } from "../../src/queue/connection.js";
import { freePort } from "../support/redis.js";

/** The first bytes that a server hears from us. */
async function greeting(url) {
  const heard = [];
  const server = createServer((socket) =>
    socket.on("error", () => {}).once("data", (bytes) => heard.push(bytes) && socket.end("-ERR go away\r\n")),
  );
  onTestFinished(() => server.close());
  await once(server.listen(0, "localhost"), "listening");
  const { address, port } = server.address();
  const host = address.includes(":") ? `[${address}]` : address;
  await expect(connect(url.replace("HOST", host).replace("PORT", port))).rejects.toThrow(
    "cannot use Redis at rediss://",
  );
  return heard[0].toString("latin1");
}

it.each(["rediss", "REDISS", " Rediss"])("speaks TLS to %j, and names the server", async (scheme) => {
  const heard = await greeting(`${scheme}://:s3cret@localhost:PORT\n`);
  expect([heard[0], heard.includes("localhost"), heard.includes("s3cret")]).toEqual(["\x16", true, false]);
});

it("does not give an IP address as the server's name", async () => {
  expect(await greeting("rediss://HOST:PORT")).not.toMatch(/127\.0\.0\.1|::1/);
});

it.each(["redis://:s3cret%ff@127.0.0.1", "redis://s3cret%@127.0.0.1", "127.0.0.1:1", "http://127.0.0.1", " "])(
  "refuses %j in plain words",
  async (url) => {
    const error = await connect(url).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "UserError", message: expect.stringContaining("must look like") });
    expect(error.message).not.toContain("s3cret");
  },
);

it.each(["fast", "0", "-1", "1e9"])("refuses %j as the scale of its clocks", async (scale) => {
  vi.stubEnv("SNAKE_JUDGE_QUEUE_TIME_SCALE", scale);
  onTestFinished(vi.unstubAllEnvs);
  await expect(connect(`redis://127.0.0.1:${await freePort()}`)).rejects.toThrow(
    "SNAKE_JUDGE_QUEUE_TIME_SCALE must be a number",
  );
});
