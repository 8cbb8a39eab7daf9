import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { messageOf, UserError } from "../../errors.js";
import { digest } from "../../files/digest.js";
import { judgeVersion } from "../version.js";
import { KNOWN_TOOLS } from "./known-tools.js";
import type { Language } from "./language.js";

export interface Toolchain {
  readonly language: Language;
  /** Changes whenever the same source could compile or run differently. */
  readonly id: string;
  readonly version: string;
  /** The real path of each command that the language names. */
  readonly tools: ReadonlyMap<string, string>;
  /** What the sandbox must show beyond the system's own folders. */
  readonly mounts: readonly string[];
}

const TOOLCHAIN_PARTS = ["bin", "lib", "lib64", "libexec", "include", "conf"];

export function findOnPath(name: string): string | undefined {
  const folders = name.includes("/") ? [""] : (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders
    .map((folder) => resolve(folder, name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

function isSystemPath(path: string): boolean {
  return /^\/(usr|bin|sbin)\//.test(path);
}

/** Some tools, such as clang++, go by the name they are called under, so links are resolved only where they must be. */
function resolveLinks(path: string): string {
  const real = realpathSync(path);
  if (isSystemPath(path) && isSystemPath(real)) return path;
  return realpathSync(dirname(path)) === dirname(real) ? join(dirname(real), basename(path)) : real;
}

/** The parts of a tool's own installation. A tool that lies loose in a home folder brings nothing with it. */
function mountsFor(tool: string, ownParts: readonly string[] = []): string[] {
  if (isSystemPath(tool)) return [];
  const prefix = dirname(dirname(tool));
  const home = existsSync(homedir()) ? realpathSync(homedir()) : homedir();
  const isShared = [home, join(home, ".local"), "/"].includes(prefix) || basename(dirname(tool)) !== "bin";
  return isShared
    ? [tool]
    : [...TOOLCHAIN_PARTS, ...ownParts].map((part) => join(prefix, part)).filter((path) => existsSync(path));
}

async function inspectTool(name: string, language: Language): Promise<{ name: string; path: string; version: string }> {
  const known = KNOWN_TOOLS.get(name);
  const remedy = known ? `install it (Debian, Ubuntu: sudo apt-get install ${known.debianPackage})` : "install it";
  const found = findOnPath(name);
  if (!found) throw new UserError(`${language.name} needs "${name}", which is not on the PATH; ${remedy}`);
  const ask = async (tool: string, question: readonly string[]) => {
    try {
      return (await promisify(execFile)(tool, question, { timeout: 60_000 })).stdout.trim();
    } catch (error) {
      const complaint = messageOf(error).split("\n").slice(0, 2).join(": ");
      throw new UserError(`${language.name} needs "${name}", but it does not work (${complaint}); ${remedy}`);
    }
  };
  const located = known?.locate && findOnPath((await ask(found, known.locate)) + (known.suffix ?? ""));
  const path = resolveLinks(located ?? found);
  // A tool from suite.yaml is never run outside the sandbox, so its contents stand in for a version.
  const version = known
    ? await ask(path, known.version)
    : `${basename(name)} ${createHash("sha256").update(readFileSync(path)).digest("hex").slice(0, 12)}`;
  return { name, path, version: version.split("\n")[0] ?? "" };
}

export function isBuildProduct(command: string): boolean {
  return /^(\.\/|build\/)/.test(command);
}

export async function findToolchain(language: Language): Promise<Toolchain> {
  const names = new Set(
    [...language.compile.slice(0, 1), ...language.run.slice(0, 1)].filter((name) => !isBuildProduct(name)),
  );
  const found = await Promise.all([...names].map((name) => inspectTool(name, language)));
  const versions = found.map(({ version }) => version);
  // Sorted, because a language that has travelled to a worker has its keys in another order.
  const definition = Object.entries(language)
    .filter(([key, value]) => key !== "timeFactor" && value !== undefined)
    .sort();
  return {
    language,
    id: digest(judgeVersion(), process.arch, definition, versions),
    version: versions[0] ?? "",
    tools: new Map(found.map(({ name, path }) => [name, path])),
    mounts: [...new Set(found.flatMap(({ name, path }) => mountsFor(path, KNOWN_TOOLS.get(name)?.parts)))],
  };
}
