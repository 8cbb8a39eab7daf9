import { MIB } from "../files/content.js";
import type { BuildCache } from "./build.js";
import { type Build, bytesOf } from "./build.js";
import type { CompileError } from "./executor.js";
import { missesLibrary } from "./missing-library.js";

type Compiled = Build | CompileError;

const RECENT_BYTES = 64 * MIB;
/** Stands for the messages, so that the number of entries is bounded too. */
const ENTRY_BYTES = 16 * 1024;

function weigh(compiled: Compiled): number {
  return ENTRY_BYTES + (compiled.kind === "built" ? bytesOf(compiled) + compiled.source.length : 0);
}

/** Compiles each distinct source once: it joins a compile that is under way, and remembers the recent ones. */
export class Builds {
  private readonly pending = new Map<string, Promise<Compiled>>();
  /** In the order of their last use. */
  private readonly recent = new Map<string, Compiled>();
  private recentBytes = 0;
  /** Asking afresh again gives the build that was made the first time. */
  private readonly refreshed = new Set<string>();

  constructor(private readonly stored: BuildCache) {}

  private forget(key: string): void {
    const compiled = this.recent.get(key);
    if (compiled) this.recentBytes -= weigh(compiled);
    this.recent.delete(key);
  }

  private remember(key: string, compiled: Compiled): Compiled {
    this.forget(key);
    for (const oldest of this.recent.keys()) {
      if (this.recentBytes + weigh(compiled) <= RECENT_BYTES) break;
      this.forget(oldest);
    }
    this.recent.set(key, compiled);
    this.recentBytes += weigh(compiled);
    return compiled;
  }

  private find(key: string, isFresh: boolean): Compiled | undefined {
    return isFresh && !this.refreshed.has(key) ? undefined : (this.recent.get(key) ?? this.stored.find(key));
  }

  has(key: string, isFresh: boolean): boolean {
    return this.pending.has(key) || this.find(key, isFresh) !== undefined;
  }

  async get(key: string, isFresh: boolean, compile: () => Promise<Compiled>): Promise<Compiled> {
    const pending = this.pending.get(key);
    if (pending) return pending;
    const known = this.find(key, isFresh);
    if (known) return this.remember(key, known);
    const compiling = compile()
      .then((compiled) => {
        if (compiled.kind === "built") this.stored.keep(key, compiled);
        if (isFresh) this.refreshed.add(key);
        if (compiled.kind === "built" || !missesLibrary(compiled)) return this.remember(key, compiled);
        this.forget(key);
        return compiled;
      })
      .finally(() => this.pending.delete(key));
    this.pending.set(key, compiling);
    return compiling;
  }
}
