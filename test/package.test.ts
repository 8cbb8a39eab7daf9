import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { execa } from "execa";
import { expect, it } from "vitest";
import { cli } from "./support/cli.js";
import { folder, LINE, PROJECT, read, write } from "./support/files.js";
import { c, contestOf } from "./support/programs.js";
import { describeWith, SANDBOX } from "./support/tools.js";

it("packs a package whose command finds the bundled cases, and whose library has types", async () => {
  const cwd = folder({ "node_modules/snake-judge/": "" });
  const installed = `${cwd}/node_modules/snake-judge`;
  const { stdout } = await execa("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", cwd], {
    cwd: PROJECT,
  });
  await execa("tar", ["-xzf", stdout.trim(), "-C", installed, "--strip-components=1"], { cwd });
  // Only the declared dependencies, so that an import of any other fails here too.
  for (const name of Object.keys(JSON.parse(read(installed, "package.json")).dependencies)) {
    mkdirSync(dirname(`${installed}/node_modules/${name}`), { recursive: true });
    symlinkSync(`${PROJECT}/node_modules/${name}`, `${installed}/node_modules/${name}`);
  }
  const graded = await cli(["grade", `${installed}/examples/contest`], { cwd, binary: `${installed}/dist/cli.js` });
  expect([graded.exitCode, graded.stderr]).toEqual([0, expect.stringContaining(`${installed}/cases`)]);

  write(cwd, {
    "use.mts": `import * as library from "snake-judge";
const board: library.Case = library.parseCase(${JSON.stringify(LINE)});
const report: library.Report = await library.grade({ submissions: "${installed}/examples/contest" });
// @ts-expect-error
const wrong: string | undefined = library.solve(board)?.time;
console.log(Object.keys(library).join(), wrong, library.check(board, "1 R").verdict, report.submissions[0]?.score);`,
  });
  const types = ["--types", "node", "--typeRoots", `${PROJECT}/node_modules/@types`];
  await execa(
    `${PROJECT}/node_modules/.bin/tsc`,
    ["--strict", "--module", "nodenext", "--target", "es2022", ...types, "use.mts"],
    { cwd },
  );
  expect((await execa(process.execPath, ["use.mjs"], { cwd })).stdout).toBe("check,grade,parseCase,solve 1 AC 100");
});

it("keeps imports pointing one way, and src/snake free of Node", () => {
  const base = ["contest", "run", "snake", "files"];
  const top = ["causes", "grade", "check", ...base];
  const allowed = {
    files: [],
    causes: [],
    snake: ["causes"],
    run: ["files"],
    contest: ["files"],
    check: base,
    // Grading and scoring know Snake only as a checker.
    grade: ["check", "contest", "run", "files"],
    ...Object.fromEntries(["queue", "report", "export", "probe", "review"].map((layer) => [layer, top])),
  };
  const source = `${PROJECT}/src`;
  const offences = Object.entries(allowed).flatMap(([layer, others]) =>
    readdirSync(`${source}/${layer}`, { recursive: true })
      .filter((file) => /\.tsx?$/.test(file))
      .flatMap((file) => {
        const imports = [...read(source, layer, file).matchAll(/(?:from |import\()"([^"]+)"/g)].map(
          ([, target]) => target,
        );
        const isAllowed = (target) => {
          if (!target.startsWith(".")) return layer !== "snake";
          const [first] = relative(source, resolve(dirname(`${source}/${layer}/${file}`), target)).split("/");
          return [
            layer,
            ...others,
            "errors.js",
            "text.js",
            "collections.js",
            "fold-alike.js",
            "package-info.js",
            "verdict.js",
          ].includes(first);
        };
        return imports.filter((target) => !isAllowed(target)).map((target) => `${layer}/${file} imports ${target}`);
      }),
  );
  expect(offences).toEqual([]);
});

describeWith(SANDBOX, "without --queue", () => {
  it("never loads BullMQ", async () => {
    const probe = 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));';
    const cwd = write(contestOf({ "a.c": c() }), { "probe.cjs": probe });
    const { exitCode, stderr } = await cli(["grade", "submissions", "--no-cache"], {
      cwd,
      env: { NODE_OPTIONS: "--require ./probe.cjs" },
    });
    expect([exitCode, stderr.includes("commander"), /bullmq|ioredis/.test(stderr)]).toEqual([0, true, false]);
  });
});
