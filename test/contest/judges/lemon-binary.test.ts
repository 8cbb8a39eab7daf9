import { deflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { readContestFile } from "../../../src/contest/judges/parts/lemon-binary.js";
import { Package } from "../../../src/contest/judges/reading/package.js";
import { openPath } from "../../../src/files/disk.js";
import { folder } from "../../support/files.js";
import { lemonTask } from "./support.js";

/** As QDataStream writes it. A list is preceded by its length; a Buffer stands as it is. */
function qt(...values) {
  const encode = (value) => {
    if (Buffer.isBuffer(value)) return value;
    if (typeof value === "boolean") return Buffer.of(Number(value));
    if (typeof value === "number") return Buffer.from(Int32Array.of(value).buffer).reverse();
    if (Array.isArray(value)) return qt(value.length, ...value);
    return value === "" ? qt(-1) : qt(2 * value.length, Buffer.from(value, "utf16le").swap16());
  };
  return Buffer.concat(values.map(encode));
}

function packed(stream) {
  const compressed = qt(stream.length, deflateSync(stream));
  return qt(0x20111127, Buffer.alloc(2), compressed.length, compressed);
}

const TASK = lemonTask(
  "add",
  [
    [30, ["a1", "a2"]],
    [70, ["a3"], [1], 3000],
  ],
  { problemTitle: "加法", diffArguments: "--brief", realPrecision: 4, specialJudge: "" },
);

function task(type = 0x100, ...juryFiles) {
  const testCases = TASK.testCases.map((each) => qt(...Object.values(each)));
  const names = qt("加法", "add", "add.in", "add.out");
  return qt(names, false, false, type, 1, "--brief", 4, "", ...juryFiles, [qt("g++", "default")], "out", testCases);
}

function read(bytes) {
  const pack = new Package(openPath(folder({ "a.cdf": bytes }), "follow"));
  return readContestFile(pack, pack.find("a.cdf"));
}

it("gives a binary file the keys of a JSON one", async () => {
  const forms = [
    JSON.stringify({ contestTitle: "Day 1", tasks: [TASK] }),
    packed(qt("Day 1", [task()], [])),
    packed(qt("Day 1", [task()], [qt("ann", [true], "her results")])),
  ];
  const described = await Promise.all(
    forms.map(async (form) => {
      const contest = await read(form);
      const [first] = contest.get("tasks").list();
      const values = first.keys().map((key) => [key, first.get(key).fingerprint()]);
      return { title: contest.get("contestTitle").text(), ...Object.fromEntries(values) };
    }),
  );
  expect(described[0]).toMatchObject({ title: "Day 1", problemTitle: "加法", subFolderCheck: "true" });
  expect(described.slice(1)).toEqual([described[0], described[0]]);
});

it("reads past the further fields of interactive and communication tasks", async () => {
  const tasks = [task(2, "i.h", "grader.cpp", "add.h"), task(3, [qt("a/x.cpp", "x.cpp")], []), task(0)];
  const [interactive, communication, plain] = (await read(packed(qt("", tasks, [])))).get("tasks").list();
  expect(interactive.get("grader").text()).toBe("grader.cpp");
  expect(communication.get("sourceFilesName").fingerprint()).toBe("[x.cpp]");
  expect([plain.get("subFolderCheck").flag(), plain.get("testCases").list().length]).toEqual([false, 2]);
});

it.each([
  ["a field more in a task", packed(qt("", [task(0, true)], [])), "is not laid out as Lemon"],
  ["a field more after the tasks", packed(qt("", [task()], 0, [])), "is not laid out as Lemon"],
  ["results that fit other tasks", packed(qt("", [task()], [qt("ann", [true, true])])), "is not laid out as Lemon"],
  ["an endless list", packed(qt("", 2 ** 31 - 1)), "is not laid out as Lemon"],
  ["a missing end", packed(qt("", [task()], [])).subarray(0, -3), "is damaged or cut short"],
  ["too much inside", packed(Buffer.alloc(65 * 2 ** 20)), "unpacks to more than 64 MiB"],
])("refuses a file with %s", async (_, bytes, cause) => {
  await expect(read(bytes)).rejects.toThrow(`a.cdf: this binary Lemon file ${cause}`);
});
