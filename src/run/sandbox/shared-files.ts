import { chmodSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { sum } from "../../collections.js";
import { type Content, chunksOf, type DiskFile, MIB, readWhole } from "../../files/content.js";
import { removeQuietly, type Spool } from "../../files/spool.js";
import { INLINE_BYTES, type LaunchFacts, type LaunchRequest } from "./launch.js";
import type { RequestFiles } from "./wire.js";

interface Copy extends DiskFile {
  readonly path: string;
  users: number;
}

export interface StagedFiles extends RequestFiles {
  /** Ends the run's use of its inputs. With facts, gives its outputs; without, removes them. */
  finish(facts?: LaunchFacts): LaunchFacts["spooled"];
}

/** Copies that no run is using are removed beyond this. */
const KEPT_BYTES = 1024 * MIB;
const PAGE_KIB = 64;

/** The large files of runs, in the one folder that launchers can reach. */
export class SharedFiles {
  /** In the order of their last use. */
  private readonly copies = new Map<string, Copy>();
  private readonly keys = new WeakMap<Content, string>();
  private named = 0;

  constructor(private readonly spool: Spool) {}

  private keyOf(content: Content): string {
    const key = this.keys.get(content) ?? `${this.named++}`;
    this.keys.set(content, key);
    return key;
  }

  /** A copy, because the original may be closed to the sandbox's user, and must stay as it is. */
  private borrow(content: Content, key = this.keyOf(content)): Copy {
    let copy = this.copies.get(key);
    if (!copy) {
      const { path, length } = this.spool.write(chunksOf(content));
      chmodSync(path, 0o644);
      copy = { path: `${path}`, length, users: 0 };
    }
    this.copies.delete(key);
    this.copies.set(key, copy);
    copy.users++;
    return copy;
  }

  private giveBack(borrowed: readonly Copy[]): void {
    if (borrowed.length === 0) return;
    for (const copy of borrowed) copy.users--;
    this.trim(KEPT_BYTES);
  }

  /** Removes copies that no run is using, those used longest ago first. */
  trim(keptBytes: number): void {
    let bytes = sum(Array.from(this.copies.values(), ({ length }) => length));
    for (const [key, copy] of this.copies) {
      if (bytes <= keptBytes || copy.users > 0) continue;
      bytes -= copy.length;
      this.copies.delete(key);
      removeQuietly(copy.path);
    }
  }

  private isOurs(content: Content): content is DiskFile & { path: string } {
    return !Buffer.isBuffer(content) && typeof content.path === "string" && dirname(content.path) === this.spool.folder;
  }

  stage(request: LaunchRequest, canShare: boolean): StagedFiles {
    const copiesShared = !canShare || request.copiesInputs === true;
    const inline = new Map(request.files);
    const shared: string[] = [];
    const borrowed: Copy[] = [];
    const sizes = Array.from(request.files.values(), ({ length }) => length);
    for (const [path, { content, digest }] of request.inputs ?? []) {
      const isSmall = content.length <= INLINE_BYTES;
      if (isSmall || copiesShared) sizes.push(content.length);
      if (isSmall) inline.set(path, readWhole(content));
      else if (this.isOurs(content)) shared.push(path, basename(content.path));
      else {
        const copy = this.borrow(content, digest);
        borrowed.push(copy);
        shared.push(path, basename(copy.path));
      }
    }
    const sinks = request.spools ? [basename(this.spool.newPath()), basename(this.spool.newPath())] : [];
    const finish = (facts?: LaunchFacts) => {
      this.giveBack(borrowed);
      const [stdout, file] = sinks.map((name) => takeOutput(join(this.spool.folder, name), facts !== undefined));
      return stdout && file && { stdout, file };
    };
    const scratchKib = request.scratchKib + sum(sizes.map((bytes) => Math.ceil(bytes / 1024) + PAGE_KIB));
    return { inline, shared, copiesShared, sinks, scratchKib, finish };
  }
}

function takeOutput(path: string, isWanted: boolean): Content {
  const length = isWanted ? statSync(path).size : 0;
  if (length > 0) return { path, length };
  removeQuietly(path);
  return Buffer.alloc(0);
}

/** Removes what a run has left on disk, but for one output that is still needed. */
export function discardOutputs({ spooled }: LaunchFacts, kept?: Content): void {
  for (const output of spooled ? [spooled.stdout, spooled.file] : []) if (output !== kept) discardOutput(output);
}

export function discardOutput(output: Content): void {
  if (!Buffer.isBuffer(output)) removeQuietly(output.path);
}
