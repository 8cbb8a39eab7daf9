import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// This file sits one level below the root both as source and, bundled, in dist/.
export const packageRoot = fileURLToPath(new URL("..", import.meta.url));

export function packageVersion(): string {
  const manifest: { version: string } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  return manifest.version;
}

/** A file that the build put beside the code: the launcher's source, the pages' script and styles. */
export function readAsset(name: string): string {
  return readFileSync(join(packageRoot, "dist", "assets", name), "utf8");
}
