import { execFileSync } from "node:child_process";
import { linkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { packTar } from "modern-tar";
import { describe, expect, it } from "vitest";
import { openArchive, unzipContest } from "../../src/files/archives/archive.js";
import { openPath } from "../../src/files/disk.js";
import { ArchiveBudget } from "../../src/files/packed.js";
import { readSubmissions } from "../contest/submissions-support.js";
import { GBK_NAME } from "../support/encodings.js";
import { folder, under, zip } from "../support/files.js";

/** A value is a file's content, or the fields of its header. */
async function tar(files) {
  const entries = Object.entries(files).map(([name, body]) =>
    body.length === undefined ? { header: { name, size: 0, ...body } } : { header: { name, size: body.length }, body },
  );
  return Buffer.from(await packTar(entries));
}

const patch = (archive, change) => {
  change(archive, archive.indexOf("PK\x01\x02"));
  return archive;
};
const claimSize = (size) =>
  patch(zip({ "01.out": "A".repeat(5000) }), (bytes, record) => bytes.writeUInt32LE(size, record + 24));

/** What bob gets for his file, which must never touch ann's result. */
async function readBob(name, archive) {
  const { found } = await readSubmissions(folder({ "ann/01.out": "A", [name]: archive }), ["01"]);
  expect(found).toEqual({ ann: ["A"], bob: expect.anything() });
  return found.bob[0];
}

describe("zip", () => {
  const plain = zip({ "01.out": "B" });

  /** The same archive with the end records of ZIP64. */
  function toZip64(bytes) {
    const end = bytes.length - 22;
    const records = Buffer.alloc(76);
    records.write("PK\x06\x06");
    const fields = { 4: 44, 24: 1, 32: 1, 40: bytes.readUInt32LE(end + 12), 48: bytes.readUInt32LE(end + 16), 64: end };
    for (const [at, value] of Object.entries(fields)) records.writeUInt32LE(value, Number(at));
    records.write("PK\x06\x07", 56);
    return Buffer.concat([bytes.subarray(0, end), records, bytes.subarray(end)]);
  }

  it.each([
    ["before", ["#!/bin/sh\n", plain]],
    ["after", [plain, "\r\n--boundary--\r\n"]],
    ["around", ["\ufeff", plain, Buffer.alloc(100_000)]],
    ["around a ZIP64", ["stub", toZip64(plain), "\n"]],
  ])("opens with bytes %s it", async (_, parts) => {
    expect(await readBob("bob.zip", Buffer.concat(parts.map((part) => Buffer.from(part))))).toBe("B");
  });

  it("reads GBK entry names and backslashes from Windows", async () => {
    const archive = zip({ "NAME\\01.out": "A", "bob\\01.out": "B" })
      .toString("latin1")
      .replaceAll("NAME", GBK_NAME.toString("latin1"));
    const root = folder({ "all.zip": Buffer.from(archive, "latin1") });
    expect((await readSubmissions(`${root}/all.zip`, ["01"])).found).toEqual({ 张三: ["A"], bob: ["B"] });
  });

  it("opens a zip inside a contestant's zip, even inside the contest's", async () => {
    const root = folder({ "all.zip": zip({ "ann/01.out": "A", "bob.zip": zip({ "work.zip": plain }) }) });
    expect((await readSubmissions(`${root}/all.zip`, ["01"])).found).toEqual({ ann: ["A"], bob: ["B"] });
  });

  it.each([
    ["truncated", plain.subarray(0, 60), "not a readable zip"],
    ["half-copied", zip({ "in.zip": [plain, { level: 0 }] }).subarray(0, -30), "cut short"],
    ["escaping", zip({ "../ann/01.out": "B" }), "points outside the archive"],
    ["absolute", zip({ "/01.out": "B" }), "points outside the archive"],
    ["linking", zip({ "01.out": [Buffer.from("../ann/01.out"), { os: 3, attrs: 0o120777 << 16 }] }), "symbolic link"],
    ["huge", claimSize(300 * 2 ** 20), "more than the limit of 256 MiB"],
    ["lying", claimSize(10), "damaged"],
    ["corrupt", patch(zip({ "01.out": "A" }), (bytes, record) => bytes.writeUInt32LE(1, record + 16)), "damaged"],
    ["encrypted", patch(zip({ "01.out": "A" }), (bytes, record) => bytes.writeUInt16LE(1, record + 8)), "encrypted"],
    ["thrice-packed", zip({ "a.zip": zip({ "b.zip": plain }) }), "inside two others"],
    [
      "crowded",
      zip(Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [`f${index}`, ""]))),
      "the limit is 10000",
    ],
  ])("lets a %s archive cost only its owner", async (_, archive, cause) => {
    expect(await readBob("bob.zip", archive)).toContain(cause);
  });

  it("counts the archives inside an archive against one limit", async () => {
    const large = claimSize(200 * 2 ** 20);
    const { warnings } = await readSubmissions(
      folder({ "ann.py": "", "bob.zip": zip({ "a.zip": large, "b.zip": large }) }),
    );
    expect(warnings).toContain("b.zip cannot be read: it unpacks to more than the limit of 256 MiB");
  });

  it("names a contest's own archive when that is broken", async () => {
    await expect(readSubmissions(`${folder({ "all.zip": "junk" })}/all.zip`)).rejects.toThrow(
      /all.zip: it is not a readable zip/,
    );
  });
});

describe("tar", () => {
  it.each([
    ["all.tar", "-cf"],
    ["all.tar.gz", "-czf"],
    ["all.TGZ", "-cf"],
  ])("reads %s as the system's tar packs it, with long names and hard links", async (name, flags) => {
    const long = "é".repeat(80);
    const root = folder(under("round", { "ann/01.out": "A", [`${long}/snake.py`]: "L", "bob/": "", "cy/01.out": "" }));
    linkSync(`${root}/round/ann/01.out`, `${root}/round/bob/01.out`);
    execFileSync("tar", [flags, name, "./round"], { cwd: root });
    expect((await readSubmissions(`${root}/${name}`, ["01"])).found).toEqual({
      ann: ["A"],
      bob: ["A"],
      cy: [""],
      [long]: "L",
    });
  });

  it.each([
    ["sound", { "x/01.out": "old", "./x/01.out": "B" }, /^B$/],
    ["escaping", { "a/../../ann/01.out": "B" }, /points outside the archive/],
    ["absolute", { "/01.out": "B" }, /points outside the archive/],
    ["linking", { "01.out": { type: "symlink", linkname: "../ann/01.out" } }, /symbolic link/],
    ["hard-linking", { "01.out": { type: "link", linkname: "../ann/01.out" } }, /link/],
    ["piping", { "01.out": { type: "fifo" } }, /pipe/],
  ])("lets a %s archive affect only its owner", async (_, files, result) => {
    expect(await readBob("bob.tar.gz", gzipSync(await tar(files)))).toMatch(result);
  });

  it("refuses one that is damaged or cut short", async () => {
    const whole = await tar({ "01.out": "B".repeat(2000) });
    for (const archive of [
      "",
      "junk",
      whole.subarray(0, 1000),
      gzipSync(whole).subarray(0, -9),
      Buffer.from(whole).fill(1, 0, 5),
    ])
      expect(await readBob("bob.tgz", archive)).toContain("not a readable tar");
  });

  it.each([
    ["entries", { a: "", b: "", c: "" }, 0, /the limit is 2/],
    ["files", { a: Buffer.alloc(2 ** 20 + 1) }, 0, /limit of 1 MiB/],
    ["padding", { a: "" }, 2 ** 21, /limit of 1 MiB/],
  ])("holds its %s to the limits", async (_, files, padding, cause) => {
    const root = folder({ "a.tgz": gzipSync(Buffer.concat([await tar(files), Buffer.alloc(padding)])) });
    const budget = new ArchiveBudget({ entries: 2, unpackedMib: 1, packedMib: 1 });
    await expect(openArchive(openPath(`${root}/a.tgz`, "refuse"), budget)).rejects.toThrow(cause);
  });

  it("gives back files that were too large to keep in memory", async () => {
    const files = { large: Buffer.alloc(65 * 2 ** 20, "ab"), small: "s" };
    const root = folder({ "a.tgz": gzipSync(await tar(files), { level: 1 }) });
    const [large, small] = (await unzipContest(openPath(`${root}/a.tgz`, "refuse"))).list();
    expect([large.read(Infinity).equals(files.large), `${small.read(1)}`]).toEqual([true, "s"]);
  });

  it("refuses a contest whose names it cannot tell apart", async () => {
    const root = folder({ "ann/01.out": "A" });
    execFileSync("sh", ["-c", "mv ann \"$(printf '\\325\\305')\" && tar -cf all.tar ./*"], { cwd: root });
    await expect(readSubmissions(`${root}/all.tar`)).rejects.toThrow(/all.tar: its entries' names are not UTF-8/);
  });
});

it.each(["7z", "RAR", "tar.xz"])("gives a .%s a row that says to unpack it", async (extension) => {
  expect(await readBob(`bob.${extension}`, "x")).toMatch(/archives are not opened; unpack it/);
  expect(await readBob(`bob/work.${extension}`, "x")).toMatch(/archives are not opened; unpack it/);
  await expect(readSubmissions(`${folder({ [`all.${extension}`]: "x" })}/all.${extension}`)).rejects.toThrow(
    /unpack it/,
  );
});
