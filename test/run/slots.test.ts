import { setImmediate as turn } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { Slots } from "../../src/run/slots.js";

function twoSlots() {
  const slots = new Slots(2);
  const started = [];
  const ends = new Map();
  const add = (way, name) =>
    slots[way](() => {
      started.push(name);
      return new Promise((resolve) => ends.set(name, resolve));
    });
  const end = async (name) => {
    await turn();
    started.length = 0;
    ends.get(name)();
    await turn();
    return started.join("");
  };
  return { add, end, started };
}

it("gathers the tasks that need the machine to themselves, and runs each with nothing beside it", async () => {
  const { add, end } = twoSlots();
  for (const name of "abcde") add("shared", name);
  add("alone", "X");
  expect(await end("a")).toBe("c");
  add("alone", "Y");
  expect([await end("b"), await end("c"), await end("X"), await end("Y")]).toEqual(["", "X", "Y", "de"]);
  add("alone", "Z");
  expect([await end("d"), await end("e")]).toEqual(["", "Z"]);
});

it("empties the machine for a lone task only once a core has stayed idle", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const { add, end, started } = twoSlots();
  for (const name of "ab") add("shared", name);
  add("alone", "X");
  expect(await end("a")).toBe("");
  add("shared", "c");
  await turn();
  expect(started).toEqual(["c"]);
  expect(await end("c")).toBe("");
  vi.runAllTimers();
  add("shared", "d");
  expect([await end("b"), await end("X")]).toEqual(["X", "d"]);
});
