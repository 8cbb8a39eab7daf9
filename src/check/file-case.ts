import { once } from "../collections.js";
import type { Task, TaskCase } from "../contest/model.js";
import { fileError, noteProblem, UserError } from "../errors.js";
import { type Content, chunksOf, MAX_CONTENT_BYTES, MIB, readWhole } from "../files/content.js";
import { detectUtf16 } from "../files/decode.js";
import { digestContent } from "../files/digest.js";
import type { Entry } from "../files/entry.js";
import { toPlain } from "../files/plain-text.js";
import type { Spool } from "../files/spool.js";
import type { Input } from "../run/executor.js";
import { type Encoding, findEncoding, utf8Chunks } from "./encoding.js";

/** A case of any task but Snake. Its files are made plain, and hashed, only when they are needed. */
export interface FileCase {
  readonly input: () => Input;
  readonly answer: () => Content;
  readonly answerDigest: () => string;
  readonly answerEncoding: () => Encoding;
}

function open(file: Entry): Content {
  try {
    const content = file.content(MAX_CONTENT_BYTES);
    if (content) return content;
    throw new UserError("the file is larger than the limit of 256 MiB");
  } catch (error) {
    throw fileError(file.path, error);
  }
}

function filesOf({ cases }: Task): Entry[] {
  return cases.flatMap(({ input, answer }) => (answer ? [input, answer] : input));
}

export function findUnreadable(task: Task): string[] {
  const problems: string[] = [];
  for (const file of filesOf(task)) {
    try {
      open(file);
    } catch (error) {
      noteProblem(problems)(error);
    }
  }
  return problems;
}

export function toInput(content: Content): Input {
  return { content, digest: digestContent(content) };
}

/** Some graders read raw numbers, in which no byte is a line end. Text has no zero character, even in UTF-16. */
function isBinary(content: Content): boolean {
  const [start = Buffer.alloc(0)] = chunksOf(content);
  const utf16 = detectUtf16(start);
  return utf16 ? new TextDecoder(utf16).decode(start).includes("\0") : start.includes(0);
}

const encodingsByTask = new WeakMap<Task, Set<Encoding>>();

/** Whether some file of the task can only be GBK, and none can only be UTF-8. */
function isInGbk(task: Task): boolean {
  const encodings = encodingsByTask.get(task) ?? new Set(filesOf(task).map((file) => findEncoding(open(file))));
  encodingsByTask.set(task, encodings);
  return encodings.has("gbk") && !encodings.has("utf-8");
}

/** The task's other files settle the encoding of one that fits two. */
export function openFileCase({ input, answer }: TaskCase, spool: Spool, task?: Task): FileCase {
  const plainAnswer = once(() => (answer ? toPlain(open(answer), spool) : Buffer.alloc(0)));
  const encodingOf = (content: Content) => {
    const encoding = findEncoding(content);
    return encoding === "utf-8-or-gbk" && task && isInGbk(task) ? "gbk" : encoding;
  };
  return {
    input: once(() => {
      const raw = open(input);
      if (isBinary(raw)) return toInput(raw.length <= MIB ? readWhole(raw) : raw);
      const content = toPlain(raw, spool);
      const encoding = encodingOf(content);
      const isLegacy = encoding === "gbk" || encoding === "western";
      const asUtf8 = isLegacy ? toInput(spool.write(utf8Chunks(content, encoding))) : undefined;
      return { ...toInput(content), asUtf8 };
    }),
    answer: plainAnswer,
    answerDigest: once(() => digestContent(plainAnswer())),
    answerEncoding: once(() => encodingOf(plainAnswer())),
  };
}

/** In whole MiB, with one to spare. */
export function outputLimit(expectedBytes: number): number {
  return Math.min(MAX_CONTENT_BYTES, (Math.round(expectedBytes / MIB) + 1) * MIB);
}
