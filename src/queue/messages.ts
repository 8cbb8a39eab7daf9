import * as v from "valibot";
import { PLAIN_FILE_NAME } from "../contest/settings.js";
import { MAX_CONTENT_BYTES } from "../files/content.js";
import type { CompileError, Conditions, Interaction, Interactor, Program, Run, Trial } from "../run/executor.js";
import { RUN_ENDINGS, SANDBOXES } from "../run/executor.js";
import type { Language } from "../run/languages/language.js";

// Everything that is read from Redis passes one of these schemas before it is used.

const amount = v.pipe(v.number(), v.minValue(0), v.maxValue(2 ** 31));
const position = v.pipe(amount, v.integer());
const size = v.pipe(position, v.maxValue(MAX_CONTENT_BYTES));
const text = v.pipe(v.string(), v.maxLength(100_000));
const words = v.pipe(v.array(text), v.readonly());
const hash = v.pipe(v.string(), v.regex(/^[\da-f]{64}$/));
const extension = v.pipe(v.string(), v.regex(/^\.[^/\0]{1,32}$/));
const fileName = v.pipe(v.string(), v.regex(PLAIN_FILE_NAME));

const path = v.pipe(
  text,
  v.check((name) => name.split("/").every((part) => part !== "" && part !== "..")),
);
const sources = v.record(path, v.string());

const conditions = v.object({
  cpuMs: amount,
  memoryKib: amount,
  countsDeclared: v.optional(v.boolean()),
  outputBytes: size,
  io: v.picklist(["either", "standard", "files"]),
  inputFile: fileName,
  outputFile: fileName,
} satisfies Record<keyof Conditions, unknown>);

const language = v.looseObject({
  id: text,
  name: text,
  extensions: v.array(extension),
  flags: words,
  compile: words,
  run: v.pipe(words, v.nonEmpty()),
  timeFactor: v.pipe(v.number(), v.minValue(0.1), v.maxValue(100)),
  waitsForChildren: v.boolean(),
  outOfMemory: words,
  selfTest: v.optional(v.string()),
});

const toolchain = v.object({ id: hash, version: text });

/** The part of a notice that every version must be able to read. */
export const versionedSchema = v.object({ version: text });

/** A queue, and the languages whose self-tests a worker must pass to serve it. The programs are in the first. */
const queueSpec = v.object({ name: text, languages: v.tupleWithRest([language], language), conditions });
export interface QueueSpec {
  readonly name: string;
  readonly languages: readonly [Language, ...Language[]];
  readonly conditions: Conditions;
}

/** A grader's call for workers. Its list only grows. */
export const noticeSchema = v.object({ version: text, sandbox: v.picklist(SANDBOXES), queues: v.array(queueSpec) });

/** A worker's answer to a notice, which every version must be able to read. `beat` changes while the worker lives. */
export const offerSchema = v.object({
  name: text,
  beat: v.number(),
  jobs: position,
  isTesting: v.boolean(),
  toolchains: v.array(v.object({ queue: text, toolchain })),
  refusals: words,
  /** Why Redis does not take its requests. */
  trouble: v.optional(text),
});
export type Offer = v.InferOutput<typeof offerSchema>;

export const chunkSchema = v.object({ encoding: v.picklist(["latin1", "base64"]), data: v.string() });
export type Chunk = v.InferOutput<typeof chunkSchema>;

const file = v.object({ digest: hash, length: size });
export type FileRef = v.InferOutput<typeof file>;

/** A program travels as a file of this JSON. Its language is a position among those of the queue. */
export const programSchema = v.object({
  language: position,
  source: v.string(),
  extension: v.optional(extension),
  headers: v.optional(sources),
  grader: v.optional(v.object({ files: sources, sourceFile: path })),
} satisfies Record<keyof Program, unknown>);

const interactor = v.object({
  program: file,
  args: words,
  files: v.array(v.tuple([path, file])),
  stdin: v.optional(path),
  programArgs: v.optional(words),
  unbuffers: v.optional(v.picklist(["interactor", "both"])),
  rejection: v.optional(position),
  feedback: path,
  output: v.optional(path),
  isRecorded: v.optional(v.boolean()),
} satisfies Record<keyof Interactor, unknown>);
export type InteractorRef = v.InferOutput<typeof interactor>;

const trial = { input: file, conditions, interactor: v.optional(interactor) } satisfies Record<keyof Trial, unknown>;

export const positionsSchema = v.array(position);

/** The data of a worker's job. */
export const orderSchema = v.object({
  batch: text,
  program: file,
  isFresh: v.optional(v.boolean()),
  isSerial: v.optional(v.boolean()),
  trials: v.array(v.object({ index: position, ...trial })),
});
export type Order = v.InferOutput<typeof orderSchema>;

/** What one attempt at a job leaves for the next: the trials still to run, and when each worker failed it. */
export const progressSchema = v.object({ wanted: v.optional(positionsSchema), failedAt: v.record(text, v.number()) });
export type Progress = v.InferOutput<typeof progressSchema>;

const interaction = v.object({
  exitCode: v.optional(v.number()),
  failure: v.optional(text),
  stdout: text,
  stderr: text,
  files: v.record(text, text),
  interactorMetEnd: v.boolean(),
  programMetEnd: v.boolean(),
  conversation: v.optional(text),
} satisfies Record<keyof Interaction, unknown>);

const outcome = v.variant("kind", [
  v.object({
    kind: v.literal("compile-error"),
    message: text,
    compilesAsCpp14: v.optional(v.boolean()),
  } satisfies Record<keyof CompileError, unknown>),
  v.object({ kind: v.literal("fault"), message: text }),
  v.looseObject({
    kind: v.literal("ran"),
    ending: v.picklist(RUN_ENDINGS),
    detail: v.optional(text),
    hint: v.optional(text),
    exitCode: v.optional(v.number()),
    errors: v.optional(text),
    compilerSaid: v.optional(text),
    declaredKib: v.optional(v.pipe(v.number(), v.minValue(0))),
    lacksOutputFile: v.optional(v.boolean()),
    interaction: v.optional(interaction),
    cpuMs: amount,
    wallMs: amount,
    memoryKib: amount,
    output: v.object({ ...file.entries, inline: v.optional(chunkSchema) }),
  } satisfies Record<keyof Run, unknown>),
]);

const trialId = { batch: text, index: position };

/** The data of a grader's job. A download gives a chunk, and a report the trials still wanted. Twice does no harm. */
export const requestSchema = v.variant("kind", [
  v.object({ kind: v.literal("download"), digest: hash, offset: size }),
  v.object({ kind: v.literal("upload"), ...trialId, digest: hash, offset: size, chunk: chunkSchema }),
  v.object({ kind: v.literal("report"), ...trialId, worker: text, toolchain, outcome }),
]);
export type Request = v.InferOutput<typeof requestSchema>;

export function parse<Schema extends v.GenericSchema>(schema: Schema, message: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, message);
  if (result.success) return result.output;
  throw new Error("a message in the queue is malformed");
}

export function readJson<Schema extends v.GenericSchema>(schema: Schema, json: string) {
  try {
    return parse(schema, JSON.parse(json));
  } catch {
    return undefined;
  }
}
