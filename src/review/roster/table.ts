import { CsvError, parse } from "csv-parse/sync";
import { UserError } from "../../errors.js";
import { readNamedFile } from "../../files/disk.js";
import { describeNonText } from "../../text.js";
import { type Columns, findColumns, rateHeader } from "./columns.js";
import { decodeRoster } from "./encoding.js";

const LIMIT_MIB = 16;
const DELIMITERS = [",", ";", "\t", "，"];
const ROWS_ABOVE_HEADER = 30;
const WORKBOOK_SIGNATURES = ["504b0304", "d0cf11e0"];

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly header: Row;
  readonly columns: Columns;
  readonly rows: readonly Row[];
  /** Set where the bytes left the encoding in doubt. */
  readonly guessedEncoding?: string;
}

function parseRows(text: string, delimiter: string): { rows: Row[]; unclosedAt?: number } {
  const rows: Row[] = [];
  let line = 1;
  const keep = (cells: string[], { lines }: { lines: number }) => {
    if (cells.some((cell) => cell.trim())) rows.push({ line, cells });
    line = lines + 1;
    return null;
  };
  try {
    parse(text, { delimiter, ltrim: true, relax_quotes: true, relax_column_count: true, on_record: keep });
    return { rows };
  } catch (error) {
    if (error instanceof CsvError) return { rows, unclosedAt: line };
    throw error;
  }
}

/** The delimiter and the header row are the ones that give the most known headers. */
export function readTable(path: string): Table {
  const bytes = readNamedFile(path, LIMIT_MIB * 2 ** 20);
  if (!bytes) throw new UserError(`${path}: the file is larger than the limit of ${LIMIT_MIB} MiB`);
  if (WORKBOOK_SIGNATURES.includes(bytes.toString("hex", 0, 4)))
    throw new UserError(`${path}: this is a workbook or a document, not CSV; save it as "CSV UTF-8"`);
  const { text, guessedEncoding } = decodeRoster(bytes, path);
  const nonText = describeNonText(text);
  if (nonText) throw new UserError(`${path}: ${nonText}`);

  const readings = DELIMITERS.map((delimiter) => parseRows(text.replace(/\cZ\s*$/, ""), delimiter));
  const [best] = readings
    .flatMap(({ rows, unclosedAt }) =>
      rows
        .slice(0, ROWS_ABOVE_HEADER)
        .map((header) => ({ header, columns: findColumns(header.cells), rows, unclosedAt })),
    )
    .filter(({ columns }) => rateHeader(columns) > 0)
    .sort((left, right) => rateHeader(right.columns) - rateHeader(left.columns));
  const { unclosedAt } = best ?? readings[0] ?? {};
  if (unclosedAt) throw new UserError(`${path}, line ${unclosedAt}: a quotation mark is opened and never closed`);
  if (!best) throw new UserError(`${path}: there is no header row; put one above the people, such as "id,name,class"`);
  const { header, columns, rows } = best;
  return { header, columns, rows: rows.filter(({ line }) => line > header.line), guessedEncoding };
}
