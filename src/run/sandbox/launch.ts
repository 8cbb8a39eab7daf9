import type { Content } from "../../files/content.js";
import type { Toolchain } from "../languages/toolchain.js";

/** What a sandbox shows beyond the system's own folders. */
export type View = Pick<Toolchain, "tools" | "mounts">;

/** A path that ends in "/" is an empty folder. */
export type Files = ReadonlyMap<string, Buffer>;

/** More than this travels through the temporary folder, not through memory. */
export const INLINE_BYTES = 1024 * 1024;

export interface LaunchRequest {
  readonly command: readonly string[];
  /** NAME=value. */
  readonly environment?: readonly string[];
  readonly files: Files;
  /** Further files. All runs share one read-only copy of each large one, which its digest names if it has one. */
  readonly inputs?: ReadonlyMap<string, { readonly content: Content; readonly digest?: string }>;
  /** Gives the run copies of its own, which it may open for writing. */
  readonly copiesInputs?: boolean;
  readonly stdinPath: string;
  /** A file of which the facts say whether it was read. */
  readonly watchedPath?: string;
  /** The files and folders to send back. */
  readonly collectPaths: readonly string[];
  /** Leaves standard output and the one collected file on disk, as `spooled`. */
  readonly spools?: boolean;
  readonly cpuMs: number;
  /** CPU time beyond that, for as long as its memory keeps growing. */
  readonly growthGraceMs?: number;
  /** Time spent waiting for a processor extends it, up to `lastWallMs`. */
  readonly wallMs: number;
  readonly memoryKib: number;
  readonly stackKib: number;
  readonly processes: number;
  /** Beyond the files that the run starts with. */
  readonly scratchKib: number;
  readonly stdoutBytes: number;
  /** Of more than this, the start and the end are kept. */
  readonly stderrBytes: number;
  readonly collectBytes: number;
  readonly waitsForChildren: boolean;
  readonly isTraced?: boolean;
  readonly measuresReserved?: boolean;
  /**
   * A command that runs at the same time, in a sandbox of its own. Each one's output is the other's input, and each
   * one's wall time passes only while the other waits. `stdoutBytes` then bounds what the interactor leaves unread.
   */
  readonly interactor?: { readonly view: View; readonly request: LaunchRequest };
  /** Of either side: it opens the pipes as /dev/fd/3 and /dev/fd/4, and keeps its standard streams. */
  readonly opensPipes?: boolean;
  /** Of the interactor. Of a longer transcript, the start and the end are kept. */
  readonly transcriptBytes?: number;
  /** Of the interactor: an exit code at which the program is stopped, and counts as having exited with 0. */
  readonly rejection?: number;
}

export function lastWallMs({ wallMs, interactor }: LaunchRequest): number {
  return 5 * (wallMs + (interactor?.request.wallMs ?? 0));
}

/** What became of a side that waited for the other. The last two say why it met the wall limit, or would have. */
export const WAITS = [undefined, "end-of-input", "both-waiting", "not-reading"] as const;

export const ENDINGS = [
  "exited",
  "signalled",
  "over-cpu",
  "over-wall",
  "over-memory",
  "over-output",
  "unstartable",
] as const;

export interface Trace {
  /** One that reached the program though the program had not sent it, or 0. */
  readonly foreignSignal: number;
  /** One of the signals that people kill with, if any process died of it, or 0. */
  readonly fatalSignal: number;
  readonly overflowedStack: boolean;
  readonly largestMappingMib: number;
  /** Files that were not there to read, or had no folder to be written in. */
  readonly missed: readonly { readonly path: string; readonly isWrite: boolean }[];
}

export interface LaunchFacts {
  readonly ending: (typeof ENDINGS)[number];
  /** The exit code, the signal or errno, as the ending calls for. */
  readonly code: number;
  readonly cpuMs: number;
  readonly wallMs: number;
  /** At the wall limit, how long other work had surely kept it from a processor. */
  readonly waitedMs: number;
  readonly memoryKib: number;
  /** The peak of static arrays, heap and stack, touched or not. 0 unless asked for, and where it cannot be told. */
  readonly reservedKib: number;
  readonly readStdin: boolean;
  /** False also where it cannot be told, as of a shared input. */
  readonly readWatched: boolean;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  readonly files: Files;
  readonly spooled?: { readonly stdout: Content; readonly file: Content };
  /** Some names of the files that lay in the scratch folder at the end. */
  readonly listing: readonly string[];
  /** Absent unless it was asked for, and the system allows it. */
  readonly trace?: Trace;
  readonly wait?: (typeof WAITS)[number];
  /** Pairs of bytes: 0 from the program or 1 from the interactor, and the byte that was sent. */
  readonly transcript: Buffer;
  readonly interactor?: LaunchFacts;
  /** Whether the launcher takes another request. */
  readonly reusable: boolean;
}

export function hasSucceeded({ ending, code }: LaunchFacts): boolean {
  return ending === "exited" && code === 0;
}

/** Whether it ended badly before any limit stopped it. */
export function hasCrashed(facts: LaunchFacts): boolean {
  return !facts.ending.startsWith("over-") && !hasSucceeded(facts);
}
