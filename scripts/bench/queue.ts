import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { execa } from "execa";
import { environment, insist, JUDGE, measure, put, type Row, type Section } from "./measure.js";
import { TRIVIAL_CASE } from "./programs.js";

const PROGRAMS = 20;
const CASES = 20;
const BUSY_PROGRAM =
  '#include <stdio.h>\n#include <time.h>\nint main(void) { while (clock() < CLOCKS_PER_SEC / 20); return puts("1 R") < 0; }\n';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export const queue: Section = async (folder) => {
  for (let number = 0; number < CASES; number++) put(join(folder, `cases/${number}.in`), TRIVIAL_CASE);
  for (let number = 0; number < PROGRAMS; number++)
    put(join(folder, `busy/p${number}.c`), `// ${number}\n${BUSY_PROGRAM}`);
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const stops: (() => Promise<unknown>)[] = [];
  const start = async ([file = "", ...args]: string[], ready: string) => {
    const child = execa(file, args, { cwd: folder, env: environment(folder), reject: false, all: true });
    stops.unshift(async () => child.kill() && (await child));
    const isReady = new Promise((resolve) =>
      child.all.on("data", (chunk) => `${chunk}`.includes(ready) && resolve(true)),
    );
    insist((await Promise.race([isReady, child])) === true, `${file} starts`);
  };
  const grade = (...args: string[]) => {
    const measured = measure(folder, [...JUDGE, "grade", "busy", "--no-cache", ...args]);
    insist(measured.stdout.split(`${CASES} AC`).length === PROGRAMS + 1, "every run was accepted");
    return measured;
  };
  try {
    await start(["redis-server", "--port", `${port}`, "--bind", "127.0.0.1", "--save", ""], "Ready to accept");
    const baseline = { name: "local, 1 job", ms: grade("--jobs", "1").ms };
    const rows: Row[] = [];
    for (const workers of ["1 worker", "2 workers"]) {
      await start([...JUDGE, "worker", "--queue", url, "--jobs", "1", "--no-cache"], "is ready");
      rows.push({
        work: `${PROGRAMS * CASES} runs of 50 ms on ${workers} of 1 job`,
        ours: grade("--queue", url),
        baseline,
      });
    }
    return rows;
  } finally {
    for (const stop of stops) await stop();
  }
};
