import { posix } from "node:path";
import { listSome, printable, shorten } from "../../text.js";
import type { Build } from "../build.js";
import type { Conditions } from "../executor.js";
import type { LaunchFacts, Trace } from "../sandbox/launch.js";

const OPENS_FILES =
  /[oO]pen(_s|Sync)?\s*\(|\b[io]?fstream\s*[\w(]|\b([aA]ssign|ASSIGN)(File|file)?\s*\(|File|\bPaths?\b|os\.Create|\bfs::|create\w+Stream/;
const OPENS_FOR_UPDATE = /\bfstream\s+\w+\s*[;({,]|["']r(b?\+|w)|O_RDWR/;
/** What runtimes leave or look for by themselves. */
const NOT_THE_PROGRAMS = /^(\.|build\/|hs_err_pid|replay_pid|core$|__pycache__|package\.json$|<)/;

const GRADER_RULE = "in this task the grader reads and writes, and the source opens no files";

export function opensFiles({ source }: Pick<Build, "source">): boolean {
  return OPENS_FILES.test(source);
}

/** As `fstream` does by default, even where it only reads. A shared input would refuse that. */
export function opensForUpdate({ source }: Build): boolean {
  return OPENS_FOR_UPDATE.test(source);
}

/** The files that the program itself asked for in vain. Runtimes try many more, by their full paths. */
export function ownMisses(missed: Trace["missed"], { source }: Build): Trace["missed"] {
  return missed
    .map(({ path, isWrite }) => ({ isWrite, path: path.replace(/^(\/scratch|\.)\//, "") }))
    .filter(({ path }) =>
      path.startsWith("/")
        ? source.includes(path)
        : path.startsWith("../") || !(NOT_THE_PROGRAMS.test(path) || NOT_THE_PROGRAMS.test(posix.basename(path))),
    );
}

function listNames(names: readonly string[]): string {
  return listSome(
    [...new Set(names)].map((name) => `"${printable(shorten(name, 80))}"`),
    3,
  );
}

function describeRule({ io, inputFile, outputFile }: Conditions): string {
  const files = `${inputFile} and ${outputFile}`;
  if (io === "standard") return "the task wants standard input and output, and no files";
  return io === "files"
    ? `the task wants the files ${files}`
    : `the names are ${files}, or use standard input and output`;
}

export interface FileUse {
  readonly facts: LaunchFacts;
  readonly missed: Trace["missed"];
  readonly wroteStdout: boolean;
  readonly wroteFile: boolean;
}

/** What the program read or wrote in place of what the task wants. */
export function describeWrongFiles(use: FileUse, build: Build, conditions: Conditions): string | undefined {
  const { facts, missed, wroteStdout, wroteFile } = use;
  const { io, inputFile, outputFile } = conditions;
  const expected = io === "standard" ? [] : [inputFile, outputFile];
  const isStray = (name: string) => !expected.includes(name) && !build.files.has(name) && !NOT_THE_PROGRAMS.test(name);
  // Beside the right file, any other is only a log.
  const hasRightFile = io !== "standard" && wroteFile;
  const written = hasRightFile ? [] : facts.listing.filter(isStray);
  const tried = (isWrite: boolean) => missed.filter((miss) => miss.isWrite === isWrite).map(({ path }) => path);
  const deeds = [
    io === "files" && facts.readStdin && !facts.readWatched && "read standard input",
    tried(false).length > 0 && `tried to read ${listNames(tried(false))}`,
    io === "files" && wroteStdout && !wroteFile && "wrote to standard output",
    written.length > 0 && `wrote ${listNames(written)}`,
    tried(true).length > 0 && `tried to write ${listNames(tried(true))}`,
  ].filter(Boolean);
  const rule = build.hasGrader ? GRADER_RULE : describeRule(conditions);
  return deeds.length > 0 ? `the program ${deeds.join(" and ")}, but ${rule}` : undefined;
}

/** Names are as a message shows them. */
export interface WrongFiles {
  readonly readStdin: boolean;
  readonly wroteStdout: boolean;
  readonly read?: string;
  readonly written?: string;
}

/** Reads back what `describeWrongFiles` put into a result's message. Of several names, it gives the first. */
export function parseWrongFiles(message = ""): WrongFiles {
  const deeds =
    /(?:^|; )the program ((?:read|tried|wrote) .*?), but the (?:task wants|names are) /.exec(message)?.[1] ?? "";
  return {
    readStdin: deeds.includes("read standard input"),
    wroteStdout: deeds.includes("wrote to standard output"),
    read: /tried to read "(.*?)"/.exec(deeds)?.[1],
    written: /(?:wrote|tried to write) "(.*?)"/.exec(deeds)?.[1],
  };
}
