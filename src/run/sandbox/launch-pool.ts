import { closeSync, mkdtempSync, openSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { JudgeError, messageOf, UserError } from "../../errors.js";
import { removeQuietly, Spool } from "../../files/spool.js";
import type { BuildCache } from "../build.js";
import type { Sandbox } from "../executor.js";
import { bubblewrapArguments, explainSandboxFailure, findBubblewrap, type Nesting, SCRATCH } from "./bubblewrap.js";
import { buildLauncher, type LauncherBinary, requireExecutable } from "./build-launcher.js";
import { hasSucceeded, type LaunchFacts, type LaunchRequest, type View } from "./launch.js";
import { type LauncherCommand, LauncherProcess } from "./launcher-process.js";
import { SharedFiles } from "./shared-files.js";
import type { Side } from "./wire.js";

const NO_TOOLS: View = { tools: new Map(), mounts: [] };
const SYSTEM_PATH = ["/usr/local/bin", "/usr/bin", "/bin"];

const TRIAL: LaunchRequest = {
  command: ["/bin/sh", "-c", ":"],
  files: new Map(),
  stdinPath: "/dev/null",
  collectPaths: [],
  cpuMs: 10_000,
  wallMs: 30_000,
  memoryKib: 65_536,
  stackKib: 8192,
  processes: 8,
  scratchKib: 1024,
  stdoutBytes: 1024,
  stderrBytes: 1024,
  collectBytes: 0,
  waitsForChildren: true,
};

function environmentFor({ tools }: View, home: string): Record<string, string> {
  const path = new Set([...Array.from(tools.values(), (tool) => dirname(tool)), ...SYSTEM_PATH]);
  // The leak check of a sanitized program needs ptrace, which the sandbox refuses.
  return { PATH: [...path].join(delimiter), HOME: home, TMPDIR: home, LANG: "C.UTF-8", ASAN_OPTIONS: "detect_leaks=0" };
}

/** Starts launchers, sandboxed or bare, and keeps the sandboxed ones for further runs with the same tools. */
export class LaunchPool {
  /** By what they show, so that languages whose tools lie together share them. */
  private readonly idle = new Map<string, LauncherProcess[]>();
  private readonly open = new Set<LauncherProcess>();
  readonly sharedFiles: SharedFiles;
  private nesting: Nesting = "either";
  private isClosed = false;

  private constructor(
    private readonly launcher: LauncherBinary,
    private readonly bubblewrap: string | undefined,
    private readonly secrets: readonly string[],
    private readonly spool: Spool,
  ) {
    this.sharedFiles = new SharedFiles(spool);
  }

  /** Throws, with the remedy, unless a command really runs. `secrets` are paths that no program may read. */
  static async start(sandbox: Sandbox, secrets: readonly string[], builds: BuildCache): Promise<LaunchPool> {
    if (process.platform === "win32")
      throw new UserError("programs cannot be run on Windows itself; run snake-judge in WSL");
    const bubblewrap = sandbox === "none" ? undefined : findBubblewrap();
    const spool = new Spool();
    try {
      const launcher = await buildLauncher(spool.folder, builds);
      if (!bubblewrap) requireExecutable(launcher);
      const pool = new LaunchPool(launcher, bubblewrap, [...secrets, spool.folder], spool);
      await pool.findNesting().catch((error) => {
        throw bubblewrap ? explainSandboxFailure(messageOf(error)) : error;
      });
      return pool;
    } catch (error) {
      spool.close();
      throw error;
    }
  }

  private async findNesting(): Promise<void> {
    const { reusable } = await this.launch(NO_TOOLS, TRIAL);
    this.nesting = reusable ? "nested" : "single";
    // Only now is bubblewrap asked to cap the scratch folder, which an old one cannot.
    if (this.bubblewrap && !reusable) await this.launch(NO_TOOLS, TRIAL);
  }

  /** Throws unless a command is blind to a file of ours, and an endless one is stopped. */
  async testConfinement(): Promise<void> {
    const shell = (script: string, ...args: string[]) =>
      this.launch(NO_TOOLS, { ...TRIAL, cpuMs: 100, command: ["/bin/sh", "-c", script, "sh", ...args] });
    const look = await shell('test ! -e "$1" && test ! -e /spool/launcher && test ! -w /usr', this.launcher.path);
    if (!hasSucceeded(look)) throw new JudgeError("the sandbox starts, but does not hide this machine's files");
    const spin = await shell("while :; do :; done");
    if (spin.ending !== "over-cpu")
      throw new JudgeError("the sandbox starts, but does not stop a program at its time limit");
  }

  private commandFor(view: View, scratchKib: number): LauncherCommand {
    const { bubblewrap, launcher, secrets, nesting, spool } = this;
    if (!bubblewrap) {
      const cwd = mkdtempSync(join(spool.folder, "run-"));
      return { file: launcher.path, args: ["bare"], env: environmentFor(view, cwd), cwd };
    }
    const args = bubblewrapArguments({ mounts: view.mounts, secrets, nesting, scratchKib, spool: spool.folder });
    return { file: bubblewrap, args, env: environmentFor(view, SCRATCH), cwd: "/", payload: launcher.bytes };
  }

  private takeProcess(idle: LauncherProcess[], view: View, scratchKib: number): LauncherProcess {
    let child = idle.pop();
    // One that died while it was idle must not use up a run's second try.
    for (; child?.hasEnded; child = idle.pop()) this.open.delete(child);
    if (child) return child;
    const folder = openSync(this.spool.folder, "r");
    try {
      child = new LauncherProcess(this.commandFor(view, scratchKib), folder);
    } finally {
      closeSync(folder);
    }
    this.open.add(child);
    return child;
  }

  async launch(view: View, request: LaunchRequest): Promise<LaunchFacts> {
    const { interactor } = request;
    if (!interactor) return this.launchOne(view, request);
    const paths = Array.from({ length: 4 }, () => this.spool.newPath());
    const [down = "", up = "", reportsDown = "", reportsUp = ""] = paths.map((path) => basename(path));
    // A launcher would wait for ever for one that has failed.
    const failure = new AbortController();
    const launchSide = (view: View, request: LaunchRequest, side: Side) =>
      this.launchOne(view, request, side, failure.signal).catch((error) => failure.abort(error));
    const [facts, ofInteractor] = await Promise.all([
      launchSide(view, request, { role: "program", pipes: [down, up, reportsDown, reportsUp] }),
      launchSide(interactor.view, interactor.request, {
        role: "interactor",
        pipes: [up, down, reportsUp, reportsDown],
      }),
    ]);
    paths.forEach(removeQuietly);
    if (!facts || !ofInteractor) throw failure.signal.reason;
    return { ...facts, interactor: ofInteractor };
  }

  private async launchOne(view: View, request: LaunchRequest, side?: Side, signal?: AbortSignal): Promise<LaunchFacts> {
    if (this.isClosed) throw new Error("the judge is shutting down");
    const key = [...view.mounts, environmentFor(view, "").PATH].join("\0");
    const idle = this.idle.get(key) ?? [];
    this.idle.set(key, idle);
    const isNested = this.nesting === "nested";
    const staged = this.sharedFiles.stage(request, isNested);
    let child: LauncherProcess | undefined;
    let facts: LaunchFacts;
    const stop = () => void child?.close();
    signal?.addEventListener("abort", stop);
    try {
      child = this.takeProcess(idle, view, staged.scratchKib);
      facts = await child.launch(request, staged, side);
    } catch (error) {
      if (child) await this.retire(child);
      staged.finish();
      throw error;
    } finally {
      signal?.removeEventListener("abort", stop);
    }
    if (isNested && !signal?.aborted) idle.push(child);
    else await this.retire(child);
    return { ...facts, spooled: staged.finish(facts) };
  }

  private async retire(child: LauncherProcess): Promise<void> {
    await child.close();
    this.open.delete(child);
    if (!this.bubblewrap) removeQuietly(child.cwd);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(Array.from(this.open, (child) => this.retire(child)));
    this.spool.close();
  }
}
