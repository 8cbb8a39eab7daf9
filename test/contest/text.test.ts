import fc from "fast-check";
import { expect, it } from "vitest";
import { parseSettings } from "../../src/contest/parse-settings.js";
import { UserError } from "../../src/errors.js";
import { contestantBudget, openArchive } from "../../src/files/archives/archive.js";
import { decodeCode, decodeSource, decodeText } from "../../src/files/decode.js";
import { check, grade, parseCase } from "../../src/index.js";
import { formatCase } from "../../src/snake/case.js";
import { parsePinnedAnswer } from "../../src/snake/reference.js";
import { SAVED_FORMS } from "../support/encodings.js";
import { folder, SAMPLE, SAMPLE_ANSWER, STUCK, zip } from "../support/files.js";

const SETTINGS = "title: Round one\ngroups:\n  - name: all\n    points: 30\n    cases: [01, 02]\n";

it.each(Object.entries(SAVED_FORMS))("grades files saved as %s like clean ones", async (_, save) => {
  const gradeSaved = (saveAs) => {
    const files = {
      "cases/01/input.txt": SAMPLE,
      "cases/01/answer.txt": SAMPLE_ANSWER,
      "cases/02.in": STUCK,
      "cases/02.ans": "No solution.\n",
      "cases/suite.yaml": SETTINGS,
      "submissions/ann/01.out": SAMPLE_ANSWER.replace("\n", " "),
      "submissions/ann/02.out": "No solution.\n",
    };
    const root = folder(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, saveAs(text)])));
    return grade({ cases: `${root}/cases`, submissions: `${root}/submissions` });
  };
  const report = await gradeSaved(save);
  expect(report.submissions[0].score).toBe(30);
  expect(report).toEqual(await gradeSaved(String));
});

it("keeps a wide space that a program means as a literal", () => {
  expect(decodeSource(Buffer.from("case\u3000'\u3000':"))).toBe("case '\u3000':");
});

it("reads Windows-1252 where the bytes are not Chinese", () => {
  expect(decodeText(Buffer.from("O\x92Brien, M\xfcller", "latin1"))).toBe("O’Brien, Müller");
  expect(decodeText(Buffer.from("d5c5c8fd", "hex"))).toBe("张三");
});

/** Random bytes, and valid files with a few bytes changed, which get much further into a parser. */
function corruptions(valid) {
  const edits = fc.array(
    fc.tuple(fc.nat(valid.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(10, 32, 45, 48, 49, 57, 58))),
    { maxLength: 4 },
  );
  const edited = edits.map((changes) =>
    changes.reduce((bytes, [at, byte]) => bytes.fill(byte, at, at + 1), Buffer.from(valid)),
  );
  return fc.oneof(
    fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes)),
    edited,
  );
}

function readEverything(entry) {
  return entry.kind === "folder" ? entry.list().map(readEverything) : entry.read(1000);
}

it.each([
  ["case", SAMPLE, (bytes) => formatCase(parseCase(decodeText(bytes)))],
  ["output", SAMPLE_ANSWER, (bytes) => check(parseCase(SAMPLE), decodeText(bytes))],
  ["answer", SAMPLE_ANSWER, (bytes) => parsePinnedAnswer(decodeText(bytes))],
  ["source", "# coding: gbk\nprint(1)\n", decodeSource],
  ["suite.yaml", SETTINGS, (bytes) => parseSettings(decodeCode(bytes), "suite.yaml")],
  [
    "zip",
    zip({ "a/01.out": SAMPLE }),
    async (bytes) =>
      readEverything(await openArchive({ name: "a.zip", path: "a.zip", read: () => bytes }, contestantBudget())),
  ],
])("gives a result or a clear error for any bytes as a %s", async (_, valid, parse) => {
  const property = fc.asyncProperty(corruptions(Buffer.from(valid)), async (bytes) => {
    const outcome = await (async () => parse(bytes))().catch((error) => error);
    expect(outcome instanceof Error && !(outcome instanceof UserError) ? outcome : "fine").toBe("fine");
  });
  await fc.assert(property, { seed: 3, numRuns: 1500 });
});
