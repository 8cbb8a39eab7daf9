import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { causeOf } from "../errors.js";

export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
}

export function defaultCacheFolder(): string {
  const { SNAKE_JUDGE_CACHE, XDG_CACHE_HOME } = process.env;
  return SNAKE_JUDGE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "snake-judge");
}

const CHECKSUM_LENGTH = 64;

/** JSON values by key, one file each. With no folder it holds nothing. Trouble only ever costs time. */
export class Store {
  private hasWarned = false;

  constructor(
    readonly folder: string | undefined,
    private readonly warn: (message: string) => void,
  ) {}

  private pathOf(key: string): string | undefined {
    return this.folder && join(this.folder, key.slice(0, 2), key.slice(2));
  }

  get<Value>(key: string): Value | undefined {
    const path = this.pathOf(key);
    try {
      const entry = path ? readFileSync(path, "utf8") : "";
      const json = entry.slice(CHECKSUM_LENGTH);
      // The checksum covers the key too, so an entry copied to another name is as much a miss as a damaged one.
      return path && entry.startsWith(digest(key, json)) ? JSON.parse(json) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: unknown): void {
    const path = this.pathOf(key);
    if (!path) return;
    // Renaming makes an entry appear whole, even with two runs at once.
    const draft = `${path}.${randomUUID()}`;
    const json = JSON.stringify(value);
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      try {
        writeFileSync(draft, digest(key, json) + json);
        renameSync(draft, path);
      } catch (error) {
        rmSync(draft, { force: true });
        throw error;
      }
    } catch (error) {
      if (!this.hasWarned)
        this.warn(`cannot write to the cache in ${this.folder}: ${causeOf(error)}; carrying on without it`);
      this.hasWarned = true;
    }
  }
}
