import iconv from "iconv-lite";
import { detectAll, type IDetectedMap } from "jschardet";
import { UserError } from "../../errors.js";
import { decodeText, isUnicode } from "../../files/decode.js";
import { hasChineseHeader } from "./columns.js";

const WESTERN = "Windows-1252";
const GBK = "GB18030";
const CHINESE = [GBK, "Big5"];
/** What a spreadsheet on Windows may save in. */
const CODE_PAGES = [
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((last) => `Windows-125${last}`),
  "CP874",
  "CP932",
  "CP949",
  ...CHINESE,
];

/** The line of the first bad byte, if all but a few are UTF-8. A code page would garble every name in such a file. */
function findInvalidUtf8(bytes: Buffer): number | undefined {
  const text = bytes.toString();
  const bad = text.split("\ufffd").length - 1;
  const good = (text.match(/\P{ASCII}/gu)?.length ?? 0) - bad;
  return good > 2 * bad ? text.slice(0, text.indexOf("\ufffd")).split(/\r\n?|\n/).length : undefined;
}

/** A list of names is little text to detect from, so the commonest code pages get a bonus. Without it, Peña is as often read as Peńa. */
function findLikeliest(bytes: Buffer): string {
  const rate = ({ encoding, confidence }: IDetectedMap) =>
    confidence * (encoding === WESTERN || encoding === GBK ? 1.5 : 1);
  const [best] = detectAll(bytes, { detectEncodings: CODE_PAGES, minimumThreshold: 0 }).sort(
    (left, right) => rate(right) - rate(left),
  );
  return best?.encoding && iconv.encodingExists(best.encoding) ? best.encoding : WESTERN;
}

export function decodeRoster(bytes: Buffer, path: string): { text: string; guessedEncoding?: string } {
  if (isUnicode(bytes)) return { text: decodeText(bytes) };
  const readAs = (encoding: string) => iconv.decode(bytes, encoding).replace(/\r\n?/g, "\n");
  // A header that we know leaves no doubt.
  const chinese = CHINESE.map(readAs).find((text) => hasChineseHeader(text) && !text.includes("\ufffd"));
  if (chinese) return { text: chinese };
  const invalidLine = findInvalidUtf8(bytes);
  if (invalidLine)
    throw new UserError(`${path}, line ${invalidLine}: a character is not UTF-8, as the rest are; type it again`);
  const likeliest = findLikeliest(bytes);
  const guess = readAs(likeliest) === readAs(WESTERN) ? WESTERN : likeliest;
  return { text: readAs(guess), guessedEncoding: guess.replace(GBK, "GBK") };
}
