const utf16 = (text) => Buffer.from(text, "utf16le");
const withSpace = (text, ...bytes) =>
  Buffer.from([...Buffer.from(text)].flatMap((byte) => (byte === 32 ? bytes : [byte])));

/** Ways that editors and shells save one text. They suit source code and YAML as well as cases. */
export const SAVED_FORMS = {
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  cr: (text) => text.replaceAll("\n", "\r"),
  bom: (text) => `\ufeff${text}`,
  powershell: (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  utf16be: (text) => utf16(`\ufeff${text}`).swap16(),
  utf16NoMark: utf16,
  utf16beNoMark: (text) => utf16(text).swap16(),
  ctrlZ: (text) => `${text}\x1a`,
  tabs: (text) => text.replaceAll("  ", "\t").replaceAll(/(?<=\d) /g, "\t"),
  noBreak: (text) => text.replaceAll(" ", "\u00a0"),
  noBreakWestern: (text) => withSpace(text, 0xa0),
  fullWidth: (text) => text.replaceAll(" ", "\u3000"),
  fullWidthGbk: (text) => withSpace(text, 0xa1, 0xa1),
  blankLines: (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  noFinalNewline: (text) => text.trimEnd(),
};

/** 张三 */
export const GBK_NAME = Buffer.of(0xd5, 0xc5, 0xc8, 0xfd);
