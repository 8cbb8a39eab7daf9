/** Printable ASCII with no backslash. */
const PLAIN = /^[ -[\]-~]*$/;
const INVISIBLE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]|\\(?=x[\da-f]{2}|u[\da-f{])/gu;
const NOT_ASCII = /[^\0-\x7f]/gu;
/** A letter with its accents. */
const LETTER = /\P{M}\p{M}*|\p{M}+/gu;
/** Two letters of one of these can be told apart by eye. */
const ALPHABETS = [
  /^[\0-\x7f]+$/,
  /^[\p{Unified_Ideograph}\dA-Za-z]+$/u,
  /^[\dA-Za-zÀ-ÖØ-öø-ž]+$/,
  ...["Cyrillic", "Greek", "Hangul", "Hiragana", "Katakana"].map((name) => new RegExp(`^\\p{sc=${name}}+$`, "u")),
];

function escapeCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\u{${hex}}`;
}

function mayLookAlike(letter: string, other = ""): boolean {
  const isSame = letter.normalize("NFKC") === other.normalize("NFKC");
  return isSame || !ALPHABETS.some((alphabet) => alphabet.test(letter + other));
}

/** The text with escapes for what cannot be seen, and for whatever else could make it pass for the other. */
export function showApart(text: string, other: string): string {
  if (PLAIN.test(text)) return text;
  const split = (whole: string) => whole.replace(INVISIBLE, escapeCharacter).match(LETTER) ?? [];
  const [letters, others] = [split(text), split(other)];
  const mayPass = letters.length === others.length && letters.every((letter, at) => mayLookAlike(letter, others[at]));
  return letters
    .map((letter, at) => (mayPass && letter !== others[at] ? letter.replace(NOT_ASCII, escapeCharacter) : letter))
    .join("");
}
