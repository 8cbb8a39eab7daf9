import { closeSync, mkdirSync, mkdtempSync, openSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, codeOf, UserError } from "../errors.js";

export interface OutputFile {
  /** Below the output folder. */
  readonly path: string;
  /** Made piece by piece as it is written, so that no large report is ever one string. */
  readonly chunks: Iterable<string>;
}

const STAGING_FOLDER = /^\.snake-judge-(\d+)-\w{6}$/;
const WRITE_SIZE = 256 * 1024;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function removeAbandonedStaging(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = STAGING_FOLDER.exec(name)?.[1];
    if (owner && !isRunning(Number(owner))) rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function writeChunks(path: string, chunks: Iterable<string>): void {
  const descriptor = openSync(path, "wx");
  try {
    let batch = "";
    for (const chunk of chunks) {
      batch += chunk;
      if (batch.length < WRITE_SIZE) continue;
      writeFileSync(descriptor, batch);
      batch = "";
    }
    writeFileSync(descriptor, batch);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes every file aside and only then renames them into place, so a kill or a full disk spoils none. Returns the paths. */
export function writeAtomically(folder: string, files: Iterable<OutputFile>): string[] {
  let staging: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    removeAbandonedStaging(folder);
    staging = mkdtempSync(join(folder, `.snake-judge-${process.pid}-`));
    const paths: string[] = [];
    for (const { path, chunks } of files) {
      writeChunks(join(staging, `${paths.length}`), chunks);
      paths.push(path);
    }
    for (const parent of new Set(paths.map(dirname))) mkdirSync(join(folder, parent), { recursive: true });
    for (const [index, path] of paths.entries()) renameSync(join(staging, `${index}`), join(folder, path));
    return paths;
  } catch (error) {
    throw codeOf(error) ? new UserError(`${folder}: cannot write there: ${causeOf(error)}`) : error;
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}
