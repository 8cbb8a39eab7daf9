import { randomUUID } from "node:crypto";
import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { causeOf } from "../../errors.js";
import { type Content, chunksOf, type DiskFile } from "../../files/content.js";
import { digest, digestContent } from "../../files/digest.js";
import { accountFor, cacheLimitBytes, onDisk } from "./prune.js";

export function defaultCacheFolder(): string {
  const { SNAKE_JUDGE_CACHE, XDG_CACHE_HOME } = process.env;
  return SNAKE_JUDGE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "snake-judge");
}

const CHECKSUM_LENGTH = 64;
/** The share of the limit that may be added before the size is looked at again. */
const UNACCOUNTED_SHARE = 0.02;

/** A larger file would push out too much else. */
const LARGEST_SHARE = 0.5;

function markUsed(path: string): void {
  try {
    const now = new Date();
    utimesSync(path, now, now);
  } catch {
    // A cache that we may only read is still of use.
  }
}

/** JSON values and large files by key, one file each, under a size limit. With no folder it holds nothing. Trouble only ever costs time. */
export class Store {
  private readonly limitBytes = cacheLimitBytes();
  private unaccountedBytes = 0;
  private hasWarned = false;

  constructor(
    readonly folder: string | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  private pathOf(key: string): string | undefined {
    return this.folder && join(this.folder, key.slice(0, 2), key.slice(2));
  }

  private attempt(change: () => void): void {
    try {
      change();
    } catch (error) {
      if (!this.hasWarned)
        this.warn(`cannot write to the cache in ${this.folder}: ${causeOf(error)}; carrying on without it`);
      this.hasWarned = true;
    }
  }

  get<Value>(key: string): Value | undefined {
    const path = this.pathOf(key);
    if (!path) return undefined;
    try {
      const entry = readFileSync(path, "utf8");
      const json = entry.slice(CHECKSUM_LENGTH);
      // The checksum covers the key too, so an entry copied to another name is as much a miss as a damaged one.
      if (!entry.startsWith(digest(key, json))) return undefined;
      markUsed(path);
      return JSON.parse(json);
    } catch {
      return undefined;
    }
  }

  private write(key: string, chunks: Iterable<Buffer>): void {
    const path = this.pathOf(key);
    if (!path) return;
    // Renaming makes an entry appear whole, even with two runs at once.
    const draft = `${path}.${randomUUID()}`;
    this.attempt(() => {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      try {
        for (const chunk of chunks) {
          appendFileSync(draft, chunk);
          this.unaccountedBytes += onDisk(chunk.length);
        }
        renameSync(draft, path);
      } catch (error) {
        rmSync(draft, { force: true });
        throw error;
      }
    });
    if (this.unaccountedBytes > this.limitBytes * UNACCOUNTED_SHARE) this.enforceLimit();
  }

  set(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    this.write(key, [Buffer.from(digest(key, json) + json)]);
  }

  getFile(key: string, checksum: string): DiskFile | undefined {
    const path = this.pathOf(key);
    if (!path) return undefined;
    try {
      const file = { path, length: statSync(path).size };
      markUsed(path);
      return digestContent(file) === checksum ? file : undefined;
    } catch {
      return undefined;
    }
  }

  /** Returns the checksum to ask for it with, unless it is not kept. */
  setFile(key: string, content: Content): string | undefined {
    if (!this.folder || content.length > this.limitBytes * LARGEST_SHARE) return undefined;
    this.write(key, chunksOf(content));
    return digestContent(content);
  }

  delete(key: string): void {
    const path = this.pathOf(key);
    if (path) this.attempt(() => rmSync(path, { force: true }));
  }

  /** Brings the cache back under its limit, if what was added has taken it over. */
  enforceLimit(): void {
    const { folder, unaccountedBytes } = this;
    this.unaccountedBytes = 0;
    if (folder && unaccountedBytes > 0) this.attempt(() => accountFor(folder, unaccountedBytes, this.limitBytes));
  }
}
