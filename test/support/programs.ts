import { chmodSync } from "node:fs";
import { readWhole } from "../../src/files/content.js";
import { digestContent } from "../../src/files/digest.js";
import { cacheBuilds } from "../../src/grade/cache/builds.js";
import { Store } from "../../src/grade/cache/store.js";
import { listLanguages } from "../../src/run/languages/languages.js";
import { Machine } from "../../src/run/machine.js";
import { launcherCache } from "./caches.js";
import { folder, LINE, under } from "./files.js";

const HEADERS =
  "assert.h errno.h fcntl.h pthread.h sched.h signal.h stdio.h stdlib.h string.h time.h unistd.h netinet/in.h sys/mman.h sys/mount.h sys/prctl.h sys/ptrace.h sys/resource.h sys/shm.h sys/socket.h sys/stat.h sys/wait.h";

/** A C program that answers the case LINE rightly, if `body` lets it get that far. */
export function c(body = "", globals = "") {
  // The others are a third of the time that it takes to compile.
  const includes = (body || globals ? HEADERS : "stdio.h")
    .split(" ")
    .map((header) => `#include <${header}>\n`)
    .join("");
  return `#define _GNU_SOURCE\n${includes}${globals}\nint main(void) {\n${body}\nputs("1 R");\nreturn 0;\n}\n`;
}

/** C that spins until the process has used this much CPU time. */
export function burn(milliseconds) {
  return `while (clock() < ${milliseconds} * (CLOCKS_PER_SEC / 1000));`;
}

export function contestOf(submissions, cases = { "1.in": LINE }) {
  return folder({ ...under("cases", cases), ...under("submissions", submissions) });
}

export const CONDITIONS = {
  cpuMs: 1000,
  memoryKib: 512 * 1024,
  outputBytes: 2 ** 20,
  io: "either",
  inputFile: "snake.in",
  outputFile: "snake.out",
};

export function languageCalled(id, overrides = {}) {
  return listLanguages(overrides).find((language) => language.id === id);
}

export function trialOf(content, conditions = {}) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  return { input: { content: bytes, digest: digestContent(bytes) }, conditions: { ...CONDITIONS, ...conditions } };
}

/** A machine whose cache holds only the launcher. `kept` lists what it has compiled. */
export function machineOf({ jobs = 2, sandbox = "bubblewrap" } = {}) {
  const kept = [];
  const { find } = cacheBuilds(new Store(launcherCache(), console.warn));
  const builds = { find, keep: (_key, build) => kept.push(build) };
  return Object.assign(new Machine({ sandbox, jobs, builds, secrets: [] }), { kept });
}

/** The outcome of one run, with its output as text. */
export async function runOn(machine, language, source, trial = trialOf(LINE)) {
  await machine.prepare([language], trial.conditions);
  const outcomes = [];
  const onOutcome = (_index, outcome) => {
    outcomes.push({ ...outcome, output: outcome.output && readWhole(outcome.output).toString() });
  };
  await machine.execute({ program: { language, source }, trials: [trial], onOutcome });
  return outcomes[0];
}

export function uniqueName() {
  return `sj${Math.random().toString(36).slice(2, 12)}`;
}

/** A command that runs `script` in place of the tool. It lies in a folder that the sandbox shows. */
export function scriptedTool(name, script, others = {}) {
  const prefix = folder({ [`bin/${name}`]: `#!/bin/sh\n${script}\n`, "lib/": "", ...others });
  chmodSync(`${prefix}/bin/${name}`, 0o755);
  return { prefix, path: `${prefix}/bin/${name}` };
}
