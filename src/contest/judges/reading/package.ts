import { memoize } from "../../../collections.js";
import { fileError, UserError } from "../../../errors.js";
import { decodeCode, isUnicode } from "../../../files/decode.js";
import type { Entry } from "../../../files/entry.js";
import { describeNonText, listSome, printable, shorten } from "../../../text.js";
import { findSuiteSettings } from "../../cases/pair-files.js";
import { describeEncoding, listFolder } from "../../cases/small-files.js";
import type { RawTask, SuiteFile } from "../../model.js";
import { isAmong } from "../../tasks/choose-tasks.js";
import { type Parser, yaml } from "./parse.js";
import { Setting } from "./setting.js";

export interface PackageContents {
  readonly tasks: readonly RawTask[];
  readonly title?: string;
  /** Where the format has versions. */
  readonly version?: string;
}

/** What each format's file exports. */
export interface Reader {
  /** Whether a file that has one of the format's names really is its settings. */
  claims(pack: Package, file: Entry): boolean | Promise<boolean>;
  /** Takes the files that it claimed, and gives nothing if they are not about the folder that the user named. */
  read(pack: Package, files: readonly [Entry, ...Entry[]]): Promise<PackageContents | undefined>;
}

export interface Format {
  readonly name: string;
  readonly files: RegExp;
  load(): Promise<Reader>;
}

const SETTINGS_BYTES = 2 * 2 ** 20;
/** All settings together may be as large as this many files at their limit. */
const MOST_FULL_FILES = 4;

export function showName(name: string): string {
  return `"${printable(shorten(name, 100))}"`;
}

export function leadsOutside(path: string): boolean {
  return /^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(path);
}

/** Someone else's package while it is read. Every file is reached through here, and so lies inside it. */
export class Package {
  readonly warnings: string[] = [];
  readonly problems: string[] = [];
  /** The folders that were looked into, and the files that were read. */
  readonly seen = new Set<Entry>();
  /** The folder that the user named: the root, or one inside it. */
  readonly named: Entry;
  /** What was read so far, with each file as a share of its limit. */
  private fullFiles = 0;
  private readonly parsed = new Map<Entry, Setting>();

  constructor(
    readonly root: Entry,
    below = "",
    private readonly wanted?: readonly string[],
  ) {
    this.named = this.find(below) ?? root;
  }

  list(folder: Entry | undefined): Entry[] {
    if (folder?.kind !== "folder") return [];
    this.seen.add(folder);
    return listFolder(folder);
  }

  private readonly indexOf = memoize((folder: Entry) => {
    const entries = this.list(folder);
    const loosely = entries.map((entry) => [entry.name.toLowerCase(), entry] as const);
    return new Map([...loosely, ...entries.map((entry) => [entry.name, entry] as const)]);
  });

  /** Letter case matters only where it has to. No listing holds "..", so no path leads up. */
  find(path: string, folder: Entry = this.root): Entry | undefined {
    const steps = path.normalize("NFC").split(/[\\/]/);
    return steps.reduce<Entry | undefined>((parent, step) => {
      if (!parent || step === "" || step === ".") return parent;
      return this.indexOf(parent).get(step) ?? this.indexOf(parent).get(step.toLowerCase());
    }, folder);
  }

  /** The file that a setting names, or from which `path` was made. It is sought in each folder in turn. */
  file(setting: Setting, folders: readonly Entry[] = [this.root], path = setting.requiredText()): Entry {
    if (leadsOutside(path)) setting.fail(`names ${showName(path)}, which leads outside the package`);
    const found = folders.map((folder) => this.find(path, folder)).find((entry) => entry && entry.kind !== "folder");
    return found ?? setting.fail(`names ${showName(path)}, but ${folders.at(-1)?.path} holds no such file`);
  }

  bytes(file: Entry, limit = SETTINGS_BYTES): Buffer {
    try {
      const bytes = file.read(limit);
      if (bytes) return bytes;
      throw new UserError(`the file is larger than the limit of ${limit / 2 ** 20} MiB`);
    } catch (error) {
      throw fileError(file.path, error);
    }
  }

  /** A look at a file, after which it still counts as unread. */
  peek(file: Entry): string {
    return decodeCode(this.bytes(file));
  }

  text(file: Entry, limit = SETTINGS_BYTES): string {
    const bytes = this.bytes(file, limit);
    this.fullFiles += bytes.length / limit;
    if (this.fullFiles > MOST_FULL_FILES)
      throw new UserError(`${this.root.path}: its settings files are far too large`);
    const text = decodeCode(bytes);
    const nonText = describeNonText(text);
    if (nonText) throw new UserError(`${file.path}: ${nonText}`);
    if (!isUnicode(bytes)) this.warn(describeEncoding(file));
    this.seen.add(file);
    return text;
  }

  /** A file that is not there has no keys. */
  async settings(file: Entry | undefined, parser: Parser = yaml, limit?: number): Promise<Setting> {
    if (!file) return Setting.of({}, this.root.path);
    const settings = this.parsed.get(file) ?? Setting.of(await parser(this.text(file, limit), file.path), file.path);
    this.parsed.set(file, settings);
    return settings;
  }

  /** The nearest suite.yaml of a task, among the folders given. */
  suite(...folders: Entry[]): SuiteFile | undefined {
    const [found] = folders.flatMap((folder) => findSuiteSettings(folder, this.problems) ?? []);
    if (found) this.seen.add(found.file);
    return found;
  }

  /** For a package of several tasks: it skips one that --tasks leaves out, and keeps one's fault from the others. */
  async readTask(id: string, read: () => Promise<RawTask>): Promise<RawTask> {
    if (this.wanted && !isAmong(id, this.wanted)) return { id, cases: [] };
    try {
      return await read();
    } catch (error) {
      if (error instanceof UserError) return { id, cases: [], unreadable: { problem: error.message, isRefused: true } };
      throw error;
    }
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  warnOfUnreadKeys(): void {
    for (const [file, settings] of this.parsed) {
      const keys = settings.unreadKeys();
      if (keys.length > 0) this.warn(`${file.path}: not honoured, so scores may differ: ${listSome(keys, 20)}`);
    }
  }
}

/** Stops at a kind of task that cannot be graded here. */
export function refuse(place: string, kind: string): never {
  throw new UserError(`${place} asks for ${kind}, which is not supported`);
}

export const INTERACTIVE = "an interactive task";
export const WITH_GRADER = "a task whose programs are built with the jury's own files";
