import * as v from "valibot";
import { PLAIN_FILE_NAME } from "../contest/settings.js";
import { MAX_CONTENT_BYTES } from "../files/content.js";
import { type CompileError, type Conditions, RUN_ENDINGS, type Run, SANDBOXES } from "../run/executor.js";

// Everything that is read from Redis passes one of these schemas before it is used.

const amount = v.pipe(v.number(), v.minValue(0), v.maxValue(2 ** 31));
const position = v.pipe(amount, v.integer());
const size = v.pipe(position, v.maxValue(MAX_CONTENT_BYTES));
const text = v.pipe(v.string(), v.maxLength(100_000));
const words = v.array(text);
const hash = v.pipe(v.string(), v.regex(/^[\da-f]{64}$/));
const extension = v.pipe(v.string(), v.regex(/^\.[^/\0]{1,32}$/));
const fileName = v.pipe(v.string(), v.regex(PLAIN_FILE_NAME));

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

/** A grader's call for workers. Its list only grows, so a language is known by its position. */
export const noticeSchema = v.object({
  version: text,
  sandbox: v.picklist(SANDBOXES),
  languages: v.array(v.object({ language, conditions })),
});

/** A worker's answer to a notice. `beat` changes for as long as the worker lives. */
export const offerSchema = v.object({
  name: text,
  beat: v.number(),
  jobs: position,
  isTesting: v.boolean(),
  toolchains: v.array(v.object({ language: position, toolchain })),
  refusals: words,
  /** Why Redis does not take its calls. */
  trouble: v.optional(text),
});
export type Offer = v.InferOutput<typeof offerSchema>;

/** Bytes that a worker fetches from the grader. */
const parcel = v.object({ digest: hash, length: size });
export type Parcel = v.InferOutput<typeof parcel>;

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
    cpuMs: amount,
    wallMs: amount,
    memoryKib: amount,
  } satisfies Record<Exclude<keyof Run, "output" | "interaction">, unknown>),
]);

/** Who calls, and the number that the reply must carry. */
export const envelopeSchema = v.object({ shift: v.pipe(v.string(), v.uuid()), serial: position, call: v.unknown() });

/** What a worker may ask of the grader. Asking twice does no harm. */
export const callSchema = v.variant("kind", [
  v.object({ kind: v.literal("claim"), job: text }),
  v.object({ kind: v.literal("download"), digest: hash, offset: size }),
  // These two carry bytes: one chunk of a large output, and the whole of a small one.
  v.object({ kind: v.literal("upload"), job: text, index: position, offset: size }),
  v.object({ kind: v.literal("report"), job: text, index: position, worker: text, toolchain, outcome, length: size }),
]);
export type Call = v.InferOutput<typeof callSchema>;

export const replySchema = v.object({ serial: position, error: v.optional(text), answer: v.optional(v.unknown()) });

/** The answer to a claim. */
export const orderSchema = v.variant("kind", [
  v.object({ kind: v.picklist(["done", "for-another"]) }),
  v.object({
    kind: v.literal("run"),
    source: parcel,
    extension: v.optional(extension),
    isFresh: v.optional(v.boolean()),
    trials: v.array(v.object({ index: position, input: parcel, conditions })),
  }),
]);
export type Order = v.InferOutput<typeof orderSchema>;

/** The answer to a report: the job's trials that still need a run. */
export const wantedSchema = v.array(position);

export function read<Schema extends v.GenericSchema>(
  schema: Schema,
  message: unknown,
): v.InferOutput<Schema> | undefined {
  const result = v.safeParse(schema, message);
  return result.success ? result.output : undefined;
}

export function readJson<Schema extends v.GenericSchema>(
  schema: Schema,
  json: string,
): v.InferOutput<Schema> | undefined {
  try {
    return read(schema, JSON.parse(json));
  } catch {
    return undefined;
  }
}
