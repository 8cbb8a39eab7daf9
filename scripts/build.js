// Builds dist/: the command, the library and its types, and the assets that they read at run time.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { rollup } from "rollup";
import { enterProjectRoot, markFresh } from "./freshness.js";

enterProjectRoot();
rmSync("dist", { recursive: true, force: true });

/**
 * Importing node:fs loads all its streams too, and importing BullMQ or ioredis has Node scan their files for exports,
 * which takes nearly as long as loading them. Requiring does neither.
 * @param {string} code
 */
function requireHeavyModules(code) {
  const changed = code.replace(
    /^import (\{.*\}) from '(node:fs|bullmq|ioredis)';$/gm,
    (_, names, module) => `const ${names.replaceAll(" as ", ": ")} = createRequire(import.meta.url)('${module}');`,
  );
  return changed === code ? null : `${changed}\nimport { createRequire } from 'node:module';`;
}

// Few files load faster than many; splitting still lets each command load only its own.
// Rollup joins them, because esbuild would turn top-level constants into variables, which slows the solver by a quarter.
const bundle = await rollup({
  input: { cli: "src/cli/main.ts", index: "src/index.ts" },
  external: (path, importer) => importer !== undefined && !path.startsWith(".") && !isAbsolute(path),
  plugins: [
    { name: "require-heavy-modules", renderChunk: requireHeavyModules },
    {
      name: "typescript",
      resolveId: (path, importer) => (importer ? resolve(dirname(importer), path.replace(/\.js$/, ".ts")) : null),
      transform: (code) => transformSync(code, { loader: "ts", target: "node20" }).code,
    },
  ],
});
// Other judges start `check` once for each test, so all that it needs is gathered in two files.
const manualChunks = {
  core: ["src/cli/check-files.ts"],
  check: ["src/cli/commands/check.ts", "src/cli/commands/check-protocol.ts"],
};
await bundle.write({ dir: "dist", manualChunks });
chmodSync("dist/cli.js", 0o755);

/** @param {{ in: string, out: string }[]} entryPoints @param {string} library @param {string} name */
function bundleForPages(entryPoints, library, name) {
  buildSync({
    entryPoints,
    outdir: "dist/assets",
    bundle: true,
    minify: true,
    format: "iife",
    target: ["chrome111", "firefox115", "safari16.4"],
    banner: { js: `/*! Includes ${name}.\n${readFileSync(`node_modules/${library}/LICENSE`, "utf8")}*/` },
  });
}

const page = [
  { in: "src/report/web/main.tsx", out: "page" },
  { in: "src/report/web/page.css", out: "page" },
];
bundleForPages(page, "preact", "Preact");
// Apart, because only pages that hold a source carry it.
bundleForPages([{ in: "src/report/web/source/highlighter.ts", out: "highlighter" }], "highlight.js", "highlight.js");

/** @param {string} folder @param {RegExp} pattern */
function readAll(folder, pattern) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.sort().map((name) => readFileSync(`${folder}/${name}`, "utf8"));
}

// One translation unit compiles in a fraction of the time, and users compile it on their first run.
const launcher = [...readAll("src/run/launcher", /\.h$/), ...readAll("src/run/launcher", /\.c$/)]
  .join("\n")
  .replaceAll('#include "launcher.h"', "");
writeFileSync("dist/assets/launcher.c", launcher);
// What the cache holds, and what workers send, is only as good as the code that made it.
const runner = [launcher, ...["run", "queue", "check"].flatMap((name) => readAll(`src/${name}`, /\.ts$/))].join("\n");
writeFileSync("dist/assets/runner-digest.txt", createHash("sha256").update(runner).digest("hex").slice(0, 8));

for (const name of ["checker.cpp", "validator.cpp", "statement.tex"])
  copyFileSync(`src/export/${name}`, `dist/assets/${name}`);

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });
markFresh("build");
