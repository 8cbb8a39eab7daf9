import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { messageOf, UserError } from "../errors.js";
import { withDeadline } from "./deadline.js";

// The one YAML parser, for our settings and other judges'. Import it only once there is a file to read.

export interface ParsedYaml {
  /** Every scalar is text, so that the case 01 does not turn into the number 1. */
  readonly value: unknown;
  /** The line of a key, given with the keys that lead to it, or else of the nearest thing around it. */
  readonly lineOf: (keys: readonly unknown[]) => number;
}

interface AliasOptions {
  /** Whether `<<` merges maps. */
  readonly merge?: boolean;
  readonly maxAliasCount?: number;
}

/** Each alias may stand for most of the file. */
const MOST_EXPANDED_CHARACTERS = 2e8;

function toDocument(text: string, merge = false, lineCounter?: LineCounter): Document {
  // YAML forbids indenting with tabs. As two spaces, one also lines up with the "- " of a list.
  const spaced = text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  "));
  return parseDocument(spaced, { schema: "failsafe", merge, lineCounter, prettyErrors: false, logLevel: "error" });
}

function offsetOf(document: Document, keys: readonly unknown[]): number {
  const parent = document.getIn(keys.slice(0, -1), true);
  const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && key.value === keys.at(-1));
  const node = pair ? pair.key : (document.getIn(keys, true) ?? parent);
  return (isNode(node) && node.range?.[0]) || 0;
}

export function parseYaml(text: string, path: string, { merge, maxAliasCount }: AliasOptions = {}): ParsedYaml {
  const aliases = text.match(/[\s[{,]\*\S/g)?.length ?? 0;
  if (aliases * text.length > MOST_EXPANDED_CHARACTERS) throw new UserError(`${path}: it holds far too many aliases`);
  return withDeadline(`${path}: reading it`, () => {
    const lineCounter = new LineCounter();
    const lineAt = (offset: number) => lineCounter.linePos(offset).line;
    const document = toDocument(text, merge, lineCounter);
    const [error] = document.errors;
    if (error) throw new UserError(`${path}: line ${lineAt(error.pos[0])}: not valid YAML: ${error.message}`);
    try {
      return { value: document.toJS({ maxAliasCount }), lineOf: (keys) => lineAt(offsetOf(document, keys)) };
    } catch (error) {
      throw new UserError(`${path}: not valid YAML: ${messageOf(error)}; put patterns that start with * in quotes`);
    }
  });
}

/** The top-level keys of a small file. Its mistakes are left for `parseYaml` to name. */
export function keysOf(text: string): string[] {
  const { contents } = toDocument(text);
  return isMap(contents) ? contents.items.flatMap(({ key }) => (isScalar(key) ? String(key.value) : [])) : [];
}
