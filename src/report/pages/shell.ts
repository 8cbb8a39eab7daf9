import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { memoize } from "../../collections.js";
import { readAsset } from "../../package-info.js";
import { SIGNATURE } from "../formats/format.js";
import { markupLine } from "../formats/markup.js";
import type { Payloads } from "../web/page-data.js";

const asset = memoize(readAsset);
const hashOf = memoize((script: string) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);

/** The policy lets the page load nothing and run no script but its own, whatever a name might smuggle in. */
export function pageHead(title: string, scripts: readonly string[] = []): string {
  const allowed = scripts.length > 0 ? `; script-src ${scripts.map(hashOf).join(" ")}` : "";
  return `<!doctype html>
${SIGNATURE}
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:${allowed}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${markupLine(title)}</title>
<style>${asset("page.css")}</style>
`;
}

/** Base64 has no character that could end the element it stands in. An empty list needs no element. */
export function pack(payload: Payloads[keyof Payloads]): string {
  if (Array.isArray(payload) && payload.length === 0) return "";
  return gzipSync(JSON.stringify(payload), { level: 3 }).toString("base64");
}

export function interactivePage(title: string, packed: Record<keyof Payloads, string>): string[] {
  const scripts = [...(packed.sources ? ["highlighter.js"] : []), "page.js"].map(asset);
  return [
    pageHead(title, scripts),
    "<body>\n<noscript><main><p>This page needs scripts. The scoreboard page does not.</p></main></noscript>\n",
    ...Object.entries(packed).map(
      ([id, text]) => text && `<script type="application/octet-stream" id="${id}">${text}</script>\n`,
    ),
    ...scripts.map((script) => `<script>${script}</script>\n`),
  ];
}
