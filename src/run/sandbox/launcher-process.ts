import { type ChildProcess, spawn } from "node:child_process";
import { Writable } from "node:stream";
import { codeOf, JudgeError } from "../../errors.js";
import { type LaunchFacts, type LaunchRequest, lastWallMs } from "./launch.js";
import { decodeResponse, encodeRequest, type RequestFiles, responseSize, type Side } from "./wire.js";

/** The launcher enforces the limits. This only catches a launcher that is itself stuck. */
const GRACE_MS = 60_000;

export interface LauncherCommand {
  readonly file: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string;
  /** Sent on descriptor 3. */
  readonly payload?: Buffer;
}

/** One running launcher, which serves one request at a time. */
export class LauncherProcess {
  readonly cwd: string;
  private readonly process: ChildProcess;
  private readonly ended: Promise<void>;
  private received: Buffer[] = [];
  private receivedLength = 0;
  private complaint = "";
  private failure?: JudgeError;
  private waiting?: { resolve(response: Buffer): void; reject(error: Error): void };

  /** `spool` is an open descriptor of the temporary folder. */
  constructor({ file, args, env, cwd, payload }: LauncherCommand, spool: number) {
    this.cwd = cwd;
    // Detached, it never sees the terminal's Ctrl-C. It ends its program when its standard input closes, however we die.
    const stdio = ["pipe", "pipe", "pipe", payload ? "pipe" : "ignore", spool] as const;
    this.process = spawn(file, args, { env, cwd, stdio: [...stdio], detached: true });
    const [requests, , , payloadPipe] = this.process.stdio ?? [];
    // Writing fails only once the process has ended, and its ending says more.
    for (const pipe of [requests, payloadPipe]) pipe?.on("error", () => {});
    if (payloadPipe instanceof Writable) payloadPipe.end(payload);
    this.process.stdout?.on("data", (chunk: Buffer) => this.receive(chunk));
    this.process.stderr?.on("data", (chunk: Buffer) => {
      this.complaint = (this.complaint + chunk).slice(0, 2000);
    });
    this.ended = new Promise<string>((resolve) => {
      this.process.on("error", (error) => resolve(codeOf(error) ?? error.message));
      this.process.on("close", (exitCode, signal) => resolve(signal ?? `exit code ${exitCode}`));
    }).then((ending) => {
      this.failure = new JudgeError(this.complaint.trim() || `the launcher ended unexpectedly (${ending})`);
      this.waiting?.reject(this.failure);
    });
  }

  private send(pieces: readonly Buffer[]): void {
    const { stdin } = this.process;
    stdin?.cork();
    for (const piece of pieces) stdin?.write(piece);
    stdin?.uncork();
  }

  private receive(chunk: Buffer): void {
    this.received.push(chunk);
    this.receivedLength += chunk.length;
    const size = responseSize(Buffer.concat(this.received.slice(0, 4), Math.min(4, this.receivedLength)));
    if (size === undefined || this.receivedLength < size) return;
    const response = Buffer.concat(this.received);
    this.received = [];
    this.receivedLength = 0;
    this.waiting?.resolve(response);
  }

  async launch(request: LaunchRequest, files: RequestFiles, side?: Side): Promise<LaunchFacts> {
    if (this.failure) throw this.failure;
    const watchdog = setTimeout(() => this.process.kill("SIGKILL"), lastWallMs(request) + GRACE_MS);
    try {
      const response = await new Promise<Buffer>((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.send(encodeRequest(request, files, side));
      });
      return decodeResponse(response);
    } finally {
      clearTimeout(watchdog);
    }
  }

  get hasEnded(): boolean {
    return this.failure !== undefined;
  }

  close(): Promise<void> {
    this.process.stdin?.end();
    return this.ended;
  }
}
