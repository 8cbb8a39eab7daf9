import { messageOf, UserError } from "../../../errors.js";
import { quote } from "../../../text.js";
import { withDeadline } from "../../deadline.js";

/** Turns a settings file's text into plain values. Scalars stay text, so that the case 01 is not the number 1. */
export type Parser = (text: string, path: string) => unknown;

export const yaml: Parser = async (text, path) => {
  const { parseYaml } = await import("../../yaml.js");
  // Packages share settings between their cases through anchors.
  return parseYaml(text, path, { merge: true, maxAliasCount: 10_000 }).value;
};

export const json: Parser = (text, path) => {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`${path}: not valid JSON: ${messageOf(error)}`);
  }
};

/** Attributes and child elements both become keys. */
export const xml: Parser = async (text, path) => {
  const { XMLParser, XMLValidator } = await import("fast-xml-parser");
  if (/<!(DOCTYPE|ENTITY)/i.test(text)) throw new UserError(`${path}: a DOCTYPE is not allowed here; remove it`);
  return withDeadline(`${path}: reading it`, () => {
    try {
      const verdict = XMLValidator.validate(text.trimStart());
      if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
      const options = { ignoreAttributes: false, attributeNamePrefix: "", parseTagValue: false, ignorePiTags: true };
      return new XMLParser(options).parse(text);
    } catch (error) {
      throw new UserError(`${path}: not valid XML: ${messageOf(error)}`);
    }
  });
};

/** Lines of `key value` or `key = value`, the value perhaps in quotes or before a comment. The last of a key counts. */
export const pairs: Parser = (text, path) =>
  Object.fromEntries(
    text.split("\n").flatMap((line, index) => {
      if (/^\s*($|[#;[])/.test(line)) return [];
      const [, key, value] = /^([\w.-]+)[\s=]+(.*)$/s.exec(line.trim()) ?? [];
      if (value !== undefined) return [[key, /^(["'])(.*?)\1/.exec(value)?.[2] ?? value.split(/\s(?:[#;]|\/\/)/)[0]]];
      throw new UserError(`${path}: line ${index + 1}: expected a key and its value, found ${quote(line)}`);
    }),
  );
