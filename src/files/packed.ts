import { UserError } from "../errors.js";
import { quote } from "../text.js";
import { MIB } from "./content.js";
import { type Entry, isLitter, NOT_A_FILE } from "./entry.js";

// No entry of an archive is ever written to disk under its own name, so none has anywhere to escape to.

export interface ArchiveLimits {
  readonly entries: number;
  readonly unpackedMib: number;
  readonly packedMib: number;
}

/** What is left of the limits. Archives that share one cannot multiply it by lying inside each other. */
export class ArchiveBudget {
  private entries = 0;
  private bytes = 0;

  constructor(readonly limits: ArchiveLimits) {}

  take(entries: number, bytes: number): void {
    const { limits } = this;
    if (this.entries + entries > limits.entries)
      throw new UserError(`it has too many entries; the limit is ${limits.entries}`);
    if (this.bytes + bytes > limits.unpackedMib * MIB)
      throw new UserError(`it unpacks to more than the limit of ${limits.unpackedMib} MiB`);
    this.entries += entries;
    this.bytes += bytes;
  }
}

export interface PackedFile {
  readonly kind: Exclude<Entry["kind"], "folder">;
  readonly size: number;
  readonly unpack: () => Buffer;
}

const MAX_DEPTH = 32;

function toEntry(name: string, path: string, { kind, size, unpack }: PackedFile): Entry {
  const read = (limit: number) => {
    if (kind !== "file") throw new UserError(NOT_A_FILE[kind]);
    return size > limit ? undefined : unpack();
  };
  return { name, path, kind, list: () => [], read, content: read };
}

export class PackedFolder implements Entry {
  readonly kind = "folder";
  /** Set on the root where some name could not be decoded. */
  hasLostNames = false;
  private readonly files: Entry[] = [];
  private readonly folders = new Map<string, PackedFolder>();

  constructor(
    readonly name: string,
    readonly path: string,
  ) {}

  /** A name that ends in a slash is a folder's. */
  add(writtenName: string, file: PackedFile): void {
    const fullName = writtenName.normalize("NFC").replaceAll("\\", "/");
    const parts = fullName.split("/").filter((part) => part !== "" && part !== ".");
    if (parts.includes("..") || (parts.length > 0 && /^(\/|[a-z]:\/)/i.test(fullName)))
      throw new UserError(`its entry ${quote(fullName)} points outside the archive`);
    if (parts.length > MAX_DEPTH) throw new UserError(`its folders nest more than ${MAX_DEPTH} deep`);
    const name = fullName.endsWith("/") ? undefined : parts.pop();
    const parent = parts.reduce<PackedFolder>((folder, part) => folder.folder(part), this);
    if (name !== undefined) parent.files.push(toEntry(name, `${parent.path}/${name}`, file));
  }

  private folder(name: string): PackedFolder {
    const folder = this.folders.get(name) ?? new PackedFolder(name, `${this.path}/${name}`);
    this.folders.set(name, folder);
    return folder;
  }

  list(): Entry[] {
    return [...this.folders.values(), ...this.files].filter((entry) => !isLitter(entry.name, entry.kind));
  }

  content(): never {
    return this.read();
  }

  read(): never {
    throw new UserError(NOT_A_FILE.folder);
  }
}
