import { endianness } from "node:os";
import { ENDINGS, type Files, type LaunchFacts, type LaunchRequest, lastWallMs, WAITS } from "./launch.js";

// The protocol of launcher/wire.c.

/** How the files of a request reach the launcher. */
export interface RequestFiles {
  readonly inline: Files;
  /** Pairs of a path in the scratch folder and a name in the spool. */
  readonly shared: readonly string[];
  readonly copiesShared: boolean;
  /** None, or the names in the spool for standard output and for the collected file. */
  readonly sinks: readonly string[];
  readonly scratchKib: number;
}

const ROLES = [undefined, "program", "interactor"] as const;

/** One side of an interactive run. */
export interface Side {
  readonly role: NonNullable<(typeof ROLES)[number]>;
  /** Names in the spool: to the command, from it, from the other launcher and to it. */
  readonly pipes: readonly string[];
}

function numbers(...values: (number | boolean | undefined)[]): Buffer {
  return Buffer.from(Uint32Array.from(values, (value) => Math.ceil(Number(value ?? 0))).buffer);
}

function sized(value: string | Buffer): Buffer[] {
  const bytes = typeof value === "string" ? Buffer.from(value) : value;
  return [numbers(bytes.length), bytes];
}

function list(items: readonly string[] = []): Buffer[] {
  return [numbers(items.length), ...items.flatMap(sized)];
}

/** In pieces, since joining them would copy the input for every run. */
export function encodeRequest(request: LaunchRequest, files: RequestFiles, side?: Side): Buffer[] {
  const { cpuMs, wallMs, memoryKib, stackKib, processes, stdoutBytes, stderrBytes, collectBytes } = request;
  return [
    numbers(cpuMs, request.growthGraceMs, wallMs, lastWallMs(request)),
    numbers(memoryKib, stackKib, processes, files.scratchKib),
    numbers(stdoutBytes, stderrBytes, collectBytes, request.waitsForChildren, request.isTraced),
    numbers(request.measuresReserved, files.copiesShared),
    numbers(ROLES.indexOf(side?.role), request.opensPipes, request.transcriptBytes, request.rejection),
    ...[request.command, request.environment, request.collectPaths, files.shared, files.sinks, side?.pipes].flatMap(
      list,
    ),
    ...[request.stdinPath, request.watchedPath ?? ""].flatMap(sized),
    numbers(files.inline.size),
    ...[...files.inline].flat().flatMap(sized),
  ];
}

const isLittleEndian = endianness() === "LE";

function numberAt(bytes: Buffer, offset: number): number {
  return isLittleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
}

/** The full size of the response that starts with these bytes, once that is known. */
export function responseSize(start: Buffer): number | undefined {
  return start.length < 4 ? undefined : 4 + numberAt(start, 0);
}

export function decodeResponse(response: Buffer): LaunchFacts {
  let offset = 4;
  const number = () => {
    offset += 4;
    return numberAt(response, offset - 4);
  };
  const flag = () => number() !== 0;
  const bytes = () => {
    const length = number();
    offset += length;
    return response.subarray(offset - length, offset);
  };
  const names = () => bytes().toString().split("\0").slice(0, -1);
  const ending = ENDINGS[number()];
  if (!ending) throw new RangeError("the launcher sent an unknown ending");
  const measured = {
    reusable: flag(),
    code: number(),
    cpuMs: number(),
    wallMs: number(),
    waitedMs: number(),
    memoryKib: number(),
    reservedKib: number(),
    readStdin: flag(),
    readWatched: flag(),
    wait: WAITS[number()],
  };
  const wasTraced = flag();
  const trace = {
    foreignSignal: number(),
    fatalSignal: number(),
    overflowedStack: flag(),
    largestMappingMib: number(),
    missed: names().map((entry) => ({ path: entry.slice(1), isWrite: entry.startsWith("w") })),
  };
  const written = { stdout: bytes(), stderr: bytes(), transcript: bytes(), listing: names() };
  const files = new Map<string, Buffer>();
  while (offset < response.length) files.set(bytes().toString(), bytes());
  return { ending, ...measured, ...written, files, trace: wasTraced ? trace : undefined };
}
