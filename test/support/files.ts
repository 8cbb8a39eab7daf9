import { chmodSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

export const SAMPLE = "5 5\n11011\n11011\n11011\n11011\n11411\n1 1\n2 1\n3 1\n4 1\n4\n5 5\n4 4\n2 5\n1 4\n";
export const SAMPLE_ANSWER = "21\nRDDDDRRRULURULU\n";
/** One move right is the whole answer. */
export const LINE = "1 5\n11111\n1 4\n1 3\n1 2\n1 1\n1\n1 5\n";
export const LINE_ANSWER = "1\nR\n";
export const STUCK = "1 5\n11111\n1 1\n1 2\n1 3\n1 4\n1\n1 5\n";

/** Adds files to a folder. A path that ends in "/" is an empty folder. */
export function write(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const target = join(root, path);
    mkdirSync(path.endsWith("/") ? target : dirname(target), { recursive: true });
    if (!path.endsWith("/")) writeFileSync(target, content);
  }
  return root;
}

/** A new folder, open to the ordinary user that some tests run as. */
export function folder(files = {}) {
  const root = mkdtempSync(join(process.env.SNAKE_TEST_ROOT, "t-"));
  chmodSync(root, 0o777);
  return write(root, files);
}

export function under(prefix, files) {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [`${prefix}/${path}`, content]));
}

export function read(...path) {
  return readFileSync(join(...path), "utf8");
}

export function example(name) {
  return join(PROJECT, "examples/programs", name);
}

export function zip(files) {
  const entries = Object.entries(files).map(([path, content]) => [
    path,
    Array.isArray(content) ? content : Buffer.from(content),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

export function vectors(name) {
  return read(PROJECT, "test/vectors", `${name}.jsonl`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
