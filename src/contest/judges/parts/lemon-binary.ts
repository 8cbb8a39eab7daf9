import { inflateSync } from "node:zlib";
import { UserError } from "../../../errors.js";
import { MIB } from "../../../files/content.js";
import type { Entry } from "../../../files/entry.js";
import type { Package } from "../reading/package.js";
import { json } from "../reading/parse.js";
import type { Setting } from "../reading/setting.js";
import { CDF_BYTES, isBinaryCdf } from "./lemon-folder.js";

// Lemon, LemonPlus and early LemonLime save a compressed QDataStream. Each only added to the fields of the one
// before, and only for its new kinds of task, so one layout reads all three: that of LemonLime's readFromStream.

/** The signature, a checksum, and the lengths with and without compression. zlib's own checksum is the stronger. */
const HEADER_BYTES = 14;
const NULL_STRING = 0xffffffff;
const MOST_ITEMS = 1_000_000;
const INTERACTION = 2;
const COMMUNICATION = [3, 4];

/** Throws a RangeError at anything that the layout does not allow. */
class QtStream {
  private at = 0;
  private items = 0;

  constructor(private readonly bytes: Buffer) {}

  private take(length: number): Buffer {
    this.at += length;
    if (this.at > this.bytes.length) throw new RangeError("it ends early");
    return this.bytes.subarray(this.at - length, this.at);
  }

  get hasEnded(): boolean {
    return this.at === this.bytes.length;
  }

  readonly number = (): number => this.take(4).readInt32BE();

  readonly flag = (): boolean => {
    const byte = this.take(1).readUInt8();
    if (byte > 1) throw new RangeError("not a flag");
    return byte === 1;
  };

  readonly text = (): string => {
    const length = this.take(4).readUInt32BE();
    return length === NULL_STRING ? "" : Buffer.from(this.take(length)).swap16().toString("utf16le");
  };

  list<Item>(readItem: () => Item): Item[] {
    const length = this.take(4).readUInt32BE();
    this.items += length;
    if (this.items > MOST_ITEMS) throw new RangeError("too many items");
    return Array.from({ length }, readItem);
  }
}

function readTestCase(stream: QtStream) {
  return {
    fullScore: stream.number(),
    timeLimit: stream.number(),
    memoryLimit: stream.number(),
    inputFiles: stream.list(stream.text),
    outputFiles: stream.list(stream.text),
  };
}

/** The files of the jury that only some kinds of task have. */
function readJuryFiles(stream: QtStream, taskType: number) {
  const { text } = stream;
  if (taskType === INTERACTION) return { interactor: text(), grader: text(), interactorName: text() };
  const files = (role: string) => {
    const pairs = stream.list(() => [text(), text()]);
    return { [`${role}FilesPath`]: pairs.map(([path]) => path), [`${role}FilesName`]: pairs.map(([, name]) => name) };
  };
  return COMMUNICATION.includes(taskType) ? { ...files("source"), ...files("grader") } : {};
}

function readTask(stream: QtStream) {
  const { text, flag, number } = stream;
  const names = { problemTitle: text(), sourceFileName: text(), inputFileName: text(), outputFileName: text() };
  const streams = { standardInputCheck: flag(), standardOutputCheck: flag() };
  const packed = number();
  const taskType = packed & 0xff;
  return {
    ...names,
    ...streams,
    taskType,
    subFolderCheck: packed >> 8 !== 0,
    comparisonMode: number(),
    diffArguments: text(),
    realPrecision: number(),
    specialJudge: text(),
    ...readJuryFiles(stream, taskType),
    compilerConfiguration: Object.fromEntries(stream.list(() => [text(), text()])),
    answerFileExtension: text(),
    testCases: stream.list(() => readTestCase(stream)),
  };
}

function readContest(stream: QtStream) {
  const contest = { contestTitle: stream.text(), tasks: stream.list(() => readTask(stream)) };
  // Results are not needed, but their start shows that the tasks were read correctly: a name, then a flag for each task.
  const hasContestants = stream.number() !== 0;
  const isAligned = hasContestants
    ? stream.text() !== "" && stream.list(stream.flag).length === contest.tasks.length
    : stream.hasEnded;
  if (!isAligned) throw new RangeError("misaligned");
  return contest;
}

function inflate(bytes: Buffer, path: string): Buffer {
  try {
    return inflateSync(bytes.subarray(HEADER_BYTES), { maxOutputLength: CDF_BYTES });
  } catch (error) {
    const cause =
      error instanceof RangeError ? `unpacks to more than ${CDF_BYTES / MIB} MiB` : "is damaged or cut short";
    throw new UserError(`${path}: this binary Lemon file ${cause}`);
  }
}

function convertToJson(bytes: Buffer, path: string): Buffer {
  const stream = new QtStream(inflate(bytes, path));
  try {
    return Buffer.from(JSON.stringify(readContest(stream)));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError(
      `${path}: this binary Lemon file is not laid out as Lemon, LemonPlus and LemonLime write it; ` +
        "add its tasks to a contest in a current LemonLime, which saves JSON",
    );
  }
}

/** The settings of a .cdf, under the keys of the JSON form whichever form it has. */
export async function readContestFile(pack: Package, file: Entry): Promise<Setting> {
  const bytes = pack.bytes(file, CDF_BYTES);
  if (!isBinaryCdf(bytes)) return pack.settings(file, json, CDF_BYTES);
  pack.seen.add(file);
  const { name, path, kind } = file;
  const converted = convertToJson(bytes, path);
  const read = () => converted;
  return pack.settings({ name, path, kind, list: () => [], read, content: read }, json, CDF_BYTES);
}
