import { expect, it, onTestFinished } from "vitest";
import { withToken } from "../../src/check/token.js";
import { MIB, readWhole } from "../../src/files/content.js";
import { Spool } from "../../src/files/spool.js";

/** Its finding says what it was given. */
async function echoingChecker(token) {
  const spool = new Spool();
  onTestFinished(() => spool.close());
  const check = (output) => ({ verdict: "AC", message: readWhole(output).toString() });
  const [checker] = await withToken({ problems: [], open: () => [{ key: () => "", check }] }, token).open({ spool });
  return { ...checker, spool };
}

it("checks what follows the token, in memory and on disk", async () => {
  const { check, spool } = await echoingChecker("secret");
  expect(await check(Buffer.from("secret\n3\n"))).toEqual({ verdict: "AC", message: "3\n" });
  const long = "1 2\n".repeat(MIB / 4);
  expect((await check(spool.write([Buffer.from(`secret\n${long}`)]))).message === long).toBe(true);
});

it.each(["", "3\n", "secret", "secrets\n3\n", "debug\nsecret\n3\n"])(
  "rejects %j, and keeps the secret",
  async (text) => {
    const { verdict, message } = await (await echoingChecker("secret")).check(Buffer.from(text));
    expect([verdict, message.includes("secret")]).toEqual(["WA", false]);
  },
);

it("keeps the verdicts under two tokens apart", async () => {
  expect((await echoingChecker("one")).key()).not.toBe((await echoingChecker("two")).key());
});
