import { execFile } from "node:child_process";
import { accessSync, constants, readFileSync, writeFileSync } from "node:fs";
import { release, tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../../errors.js";
import { digest } from "../../files/digest.js";
import { temporaryFolderError } from "../../files/spool.js";
import { readAsset } from "../../package-info.js";
import type { BuildCache } from "../build.js";
import { findOnPath } from "../languages/toolchain.js";

export interface LauncherBinary {
  readonly path: string;
  readonly bytes: Buffer;
}

const REMEDY =
  "install a C compiler (Debian, Ubuntu: sudo apt-get install gcc libc6-dev; macOS: xcode-select --install)";

/** In order of choice. Each run forks the launcher twice, which costs less the less it has mapped or has to look up. */
const LINK_FLAGS = process.platform === "linux" ? [["-static", "-s"], ["-Wl,-z,now"]] : [[]];

/** Enough for the compiler's own temporary files. */
const ROOM_BYTES = 512 * 1024;

function writeOrExplain(path: string, bytes: Buffer): void {
  try {
    writeFileSync(path, bytes, { mode: 0o755 });
  } catch (error) {
    throw temporaryFolderError(error);
  }
}

/** Without the sandbox, the launcher and the programs start from the temporary folder. */
export function requireExecutable({ path }: LauncherBinary): void {
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new UserError(
      `${tmpdir()}: programs cannot start from this folder, as it is mounted noexec; point TMPDIR elsewhere`,
    );
  }
}

function runCompiler(compiler: string, args: readonly string[], source: string) {
  return new Promise<{ hasFailed: boolean; stderr: string }>((resolve) => {
    const { stdin } = execFile(compiler, args, (error, _stdout, stderr) => resolve({ hasFailed: !!error, stderr }));
    stdin?.on("error", () => {}).end(source);
  });
}

/** Compiles the launcher into `folder`, or takes it from the cache. */
export async function buildLauncher(folder: string, builds: BuildCache): Promise<LauncherBinary> {
  const source = readAsset("launcher.c");
  // A home folder may be shared by machines that cannot run each other's binaries.
  const key = digest("launcher", LINK_FLAGS, source, process.platform, process.arch, release());
  const path = join(folder, "launcher");
  const cached = builds.find(key)?.files.get("launcher");
  if (cached) {
    writeOrExplain(path, cached);
    return { path, bytes: cached };
  }

  const compiler = findOnPath("cc") ?? findOnPath("gcc") ?? findOnPath("clang");
  if (!compiler)
    throw new UserError(`running programs needs a C compiler, to build the launcher that measures them; ${REMEDY}`);
  let complaint = "";
  for (const flags of LINK_FLAGS) {
    const result = await runCompiler(compiler, [...flags, "-x", "c", "-", "-o", path], source);
    complaint = result.stderr.trim();
    if (result.hasFailed) continue;
    const bytes = readFileSync(path);
    builds.keep(key, { kind: "built", files: new Map([["launcher", bytes]]), sourceFile: "launcher.c", source: "" });
    return { path, bytes };
  }
  writeOrExplain(path, Buffer.alloc(ROOM_BYTES));
  throw new UserError(`${compiler} cannot build the launcher; mend it, or ${REMEDY}\n${complaint}`);
}
