import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare } from "../../src/check/compare/comparing.js";
import { byLines } from "../../src/check/compare/lines.js";
import { byReals } from "../../src/check/compare/reals.js";
import { byTokens } from "../../src/check/compare/tokens.js";
import { readWhole } from "../../src/files/content.js";
import { toPlain } from "../../src/files/plain-text.js";
import { Spool } from "../../src/files/spool.js";
import { SAVED_FORMS } from "../support/encodings.js";
import { folder } from "../support/files.js";

const CHUNK = 256 * 1024;
const BY_LINES = byLines();
const REALS = byReals({ absolute: 1e-6, relative: 1e-6 });
const judge = (how, answer, output) => compare(Buffer.from(answer), Buffer.from(output), how);

const bytes = (text) => Buffer.from(text, "latin1");

const words = (text) => text.split(/\s+/).filter(Boolean).join(" ");
const wordsByLine = (text) => text.trimEnd().split("\n").map(words);
/** Each way of comparing, beside what it means when the whole text fits in memory. */
const MEANINGS = {
  tokens: [byTokens(), words],
  "tokens in any case": [byTokens({ ignoresCase: true }), (text) => words(text).toLowerCase()],
  "tokens by line": [byTokens({ lineBreaks: "counted" }), (text) => wordsByLine(text).join("\n")],
  "tokens by filled line": [byTokens({ lineBreaks: "merged" }), (text) => wordsByLine(text).filter(Boolean).join("\n")],
  lines: [BY_LINES, (text) => text.trimEnd().replace(/[ \t]+$/gm, "")],
  "lines in any case": [
    byLines({ ignoresCase: true }),
    (text) =>
      text
        .trimEnd()
        .replace(/[ \t]+$/gm, "")
        .toLowerCase(),
  ],
  reals: [REALS, words],
  "reals in any case": [byReals({ absolute: 0, relative: 0, ignoresCase: true }), (text) => words(text).toLowerCase()],
};

describe.each(Object.entries(MEANINGS))("%s", (_, [how, meaningOf]) => {
  const text = fc.string({ unit: fc.constantFrom("a", "A", "b", " ", " ", "\t", "\n", "\n"), maxLength: 8 });
  const agrees = (prefix) => (shared, left, right, tail) => {
    const [answer, output] = [left, right].map((middle) => prefix + shared + middle + tail);
    const { verdict, message, difference } = judge(how, answer, output);
    expect(verdict === "AC").toBe(meaningOf(answer) === meaningOf(output));
    if (verdict !== "WA") return;
    expect(message).not.toMatch(/expected (.*), given \1$/);
    expect(difference.expected).not.toBe(difference.given);
  };
  const short = fc.string({ unit: fc.constantFrom("a", "A", " ", "\n"), maxLength: 2 });

  it("agrees with its plain meaning", () => {
    fc.assert(fc.property(text, short, short, text, agrees("")), { seed: 1, numRuns: 3000 });
  });

  it("does so where the difference meets the end of a chunk", () => {
    fc.assert(fc.property(text, short, short, text, agrees("x".repeat(CHUNK - 4))), { seed: 2, numRuns: 100 });
  });

  it.each(["crlf", "cr", "bom", "powershell", "utf16be", "ctrlZ", "noFinalNewline"])("takes %s as it comes", (form) => {
    expect(judge(how, "1 2\nthree\n", SAVED_FORMS[form]("1 2\nthree\n"))).toEqual({ verdict: "AC" });
  });

  it.each([
    ["GBK", bytes("\xc8\xf2\xc4\xea 1"), "闰年 1"],
    ["GBK across the end of a chunk", bytes(`${"x".repeat(CHUNK - 1)}\xc8\xf2`), `${"x".repeat(CHUNK - 1)}闰`],
    ["GBK signs", bytes("5\xa1\xe3"), "5°"],
    ["Windows-1252", bytes("\xe9t\xe9 5\x80"), "été 5€"],
    ["no-break and wide spaces", "1\u00a02\u30003\u202f", "1 2 3"],
    ["Windows-1252's no-break spaces", bytes("1\xa0a\xa0\xa0"), "1 a"],
  ])("compares %s as text, on either side", (_, one, other) => {
    expect([judge(how, one, other), judge(how, other, one)]).toEqual([{ verdict: "AC" }, { verdict: "AC" }]);
  });

  it.each([
    ["UTF-8 read as GBK", "é", "茅"],
    ["longer UTF-8 read as GBK", "闰年", "闂板勾"],
    ["GBK read as Latin-1", bytes("\xc8\xf2\xc4\xea"), "ÈòÄê"],
    ["Latin-1 read as GBK", bytes("\xe9t"), "閠"],
    ["broken characters", bytes("\xe4\xb8\xff"), bytes("\xe4\xb9\xff")],
    ["GBK that differs by an ASCII letter's case", bytes("\xc4\xea\x81A"), bytes("\xc4\xea\x81a")],
    ["half a character that looks like a no-break space", bytes("\xff\xe4\xa0"), bytes("\xff\xe4")],
  ])("tells apart %s", (_, one, other) => {
    expect([judge(how, one, other).verdict, judge(how, other, one).verdict]).toEqual(["WA", "WA"]);
  });
});

it.each([
  [byTokens(), "1 2\n3 45 6\n", "1 2\n3 46 6\n", 'line 2: expected "45", given "46"'],
  [byTokens(), "1\n2\n3\n", "1\n2\n", 'line 3: expected "3", given the end of the output'],
  [byTokens(), "1\n", "1\n\n2\n", 'line 3: expected the end of the output, given "2"'],
  [byTokens(), "12", "1", 'line 1: expected "12", given "1"'],
  [byTokens(), "是", "否\x1b", 'line 1: expected "是", given "否\\x1b"'],
  [BY_LINES, "a b\n", "a  b\n", 'line 1: expected "a b", given "a  b"'],
  [BY_LINES, "a\nb\n", "a\n\nb\n", 'line 2: expected "b", given an empty line'],
  [REALS, "1.5 2.5", "1.5 2.51", 'line 1: expected "2.5", given "2.51"'],
  [byTokens(), bytes("\xc8\xf2\xc4\xea"), "平年", 'line 1: expected "闰年", given "平年"'],
  [byTokens(), "1\n1", "1", 'line 2: expected "1", given the end of the output'],
  [byTokens(), "ok", "o\u200dk\u00ad", 'line 1: expected "ok", given "o\\u200dk\\xad"'],
  [byTokens(), "ok", "\u043ek", 'line 1: expected "ok", given "\\u043ek"'],
  [byTokens(), "да", "до", 'line 1: expected "да", given "до"'],
  [byTokens(), "是，1", "是,1", 'line 1: expected "是\\uff0c1", given "是,1"'],
  [byTokens(), "\u00e9", "e\u0301", 'line 1: expected "\\xe9", given "e\\u0301"'],
  [byTokens(), "\\x1b", "\x1b", 'line 1: expected "\\x5cx1b", given "\\x1b"'],
  [REALS, `${"w".repeat(30)}a`, `${"w".repeat(30)}b`, expect.stringMatching(/"…w{24}a", given "…w{24}b"/)],
  [byTokens(), bytes("\xc5\xae"), "女", expect.stringContaining("would agree if the answer file is in GBK")],
])("names the first difference: %#", (how, answer, output, message) => {
  expect(judge(how, answer, output)).toMatchObject({ verdict: "WA", reason: "differs", message });
});

it("shows only the part of a long line that differs, and calls a blank output empty", () => {
  const line = (middle) => `${"0\n".repeat(CHUNK)}${"张".repeat(500)}${middle}${"三".repeat(500)}`;
  const { difference } = judge(BY_LINES, line("x"), line("y"));
  expect(difference).toEqual({
    line: CHUNK + 1,
    expected: expect.stringMatching(/^…张{20}x三{19}…$/),
    given: expect.stringMatching(/^…张{20}y三{19}…$/),
  });
  expect(judge(byTokens(), "1", " \n")).toMatchObject({ verdict: "NO", reason: "empty-output" });
});

it.each([
  ["0.5", "0.500001", true],
  ["0.5", "0.5000011", false],
  ["2000000", "2000002", true],
  ["2000000", "2000003", false],
  ["0", "-0.000000", true],
  ["100", "1E+2", true],
  ["1", "nan", false],
  ["1e308", "inf", false],
  ["1e308", "1e999", false],
  ["1e999", "1e998", false],
  ["16", "0x10", false],
  ["0", "", false],
  ["YES 1", "YES 1.0000001", true],
  ["YES", "yes", false],
])("compares the reals %s and %s", (answer, output, isRight) => {
  expect(judge(REALS, answer, output).verdict === "AC").toBe(isRight);
});

it("makes a large input plain, and uses the file itself where it already is", () => {
  const spool = new Spool();
  const onDisk = (text) => {
    const path = `${folder()}/file`;
    writeFileSync(path, text);
    return { path, length: Buffer.byteLength(text) };
  };
  // Three bytes a line, so that some chunk ends between a CR and its LF.
  const plain = onDisk("x\n".repeat(CHUNK * 3));
  expect(toPlain(plain, spool)).toBe(plain);
  expect(readWhole(toPlain(onDisk(`\ufeff${"x\r\n".repeat(CHUNK * 3)}`), spool)).equals(readWhole(plain))).toBe(true);
  const odd = Buffer.from("a \t\rb\xa0\n\n\x1a", "latin1");
  expect(toPlain(odd, spool)).toEqual(odd);
  spool.close();
});
