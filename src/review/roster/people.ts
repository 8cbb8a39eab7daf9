import { groupBy } from "../../collections.js";
import { UserError } from "../../errors.js";
import { printable, quote } from "../../text.js";
import { type Row, readTable, type Table } from "./table.js";

export interface Person {
  readonly id: string;
  /** From the other columns that hold an id, such as a login beside a student number. */
  readonly otherIds: readonly string[];
  readonly name?: string;
  readonly group?: string;
}

export interface Roster {
  readonly people: readonly Person[];
  /** The header of the column that gave the ids. */
  readonly idHeader: string;
  /** It is Canvas's gradebook, so its ids are those in the names of Canvas's downloads. */
  readonly isGradebook: boolean;
  readonly warnings: readonly string[];
}

const MOST_PROBLEMS = 10;
const FOOTER = /^(total|count|notes?)(\s*:|\s+\d|$)|^(合计|总计|总人数|人数|共 ?\d|制表|填表|备注|注[:：])|^# /i;

/** ="007" and '007 are how spreadsheets are told to keep the zeros. */
function cellAt({ cells }: Row, column: number | undefined): string {
  return (cells[column ?? -1] ?? "")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^="(.*)"$|^'(\d+)$/, "$1$2");
}

function nameIn(row: Row, { columns }: Table): string {
  const [whole = "", first = "", last = ""] = [columns.name, columns.firstName, columns.lastName].map(([column]) =>
    cellAt(row, column),
  );
  // Beside a surname, "name" is the given name.
  const given = first || whole;
  if (whole && (first || whole.includes(last))) return whole;
  return /^\p{sc=Han}+$/u.test(last + given) ? last + given : `${given} ${last}`.trim();
}

/** Class 1 of one school is not class 1 of another, so each column that tells people apart is part of the group. */
function chooseGroupColumns({ columns }: Table, rows: readonly Row[]): number[] {
  const valuesIn = (column: number) => new Set(rows.map((row) => cellAt(row, column)).filter(Boolean)).size;
  const filled = (kinds: number[][]) => kinds.flatMap((kind) => kind.find((column) => valuesIn(column) > 0) ?? []);
  const explicit = filled([columns.group]);
  const varies = (column: number) => valuesIn(column) > 1;
  // A group that only some are in tells them apart too.
  if (explicit.some((column) => varies(column) || rows.some((row) => !cellAt(row, column)))) return explicit;
  // Without a class beside it, a "grade" may well be a mark.
  const present = filled([columns.school, columns.class.length > 0 ? columns.year : [], columns.class]);
  const varying = present.filter(varies);
  return varying.length > 0 ? varying : [...present, ...explicit].slice(-1);
}

function findProblem(row: Row, id: string, { header, columns }: Table): string | undefined {
  if (row.cells.slice(header.cells.length).some((cell) => cell.trim()))
    return "there are more cells than headers; put quotation marks around a cell that holds the separator";
  if (!id) return "the id is missing";
  const ours = Object.values(columns).flatMap((kind) => kind.map((column) => row.cells[column] ?? ""));
  if (ours.some((cell) => /\n.*[,;\t，]/.test(cell)))
    return "a cell seems to hold several rows; check the quotation marks";
  if (/^\d[.,]\d+E\+\d+$/i.test(id))
    return `a spreadsheet has rounded the id to ${id}; format the column as text, and enter the ids again`;
  return undefined;
}

export function readRoster(path: string): Roster {
  const table = readTable(path);
  const { header, columns, guessedEncoding } = table;
  const [idColumn, ...otherIdColumns] = columns.id;
  const idIn = (row: Row) => (idColumn === undefined ? nameIn(row, table) : cellAt(row, idColumn));
  const warnings: string[] = [];
  // Canvas has a row or two about the assignments above its people.
  const start =
    table.rows.slice(0, 2).findIndex(({ cells }) => cells.some((cell) => cell.includes("Points Possible"))) + 1;
  const isGradebook = start > 0 || header.cells.includes("SIS Login ID");
  const rows = table.rows.slice(start).filter((row) => {
    // A list that was laid out for printing repeats its header.
    if (idIn(row) === idIn(header) && nameIn(row, table) === nameIn(header, table)) return false;
    const filled = row.cells.map((_, column) => cellAt(row, column)).filter(Boolean);
    // "note" may be someone's id, but then a name stands beside it.
    const isFooter = FOOTER.test(filled[0] ?? "") && (filled.length === 1 || /^\d*\s*人?$/.test(nameIn(row, table)));
    if (!isFooter && /[\p{L}\p{N}]/u.test(idIn(row) + nameIn(row, table))) return true;
    warnings.push(`line ${row.line} names nobody, and is left out: ${quote(filled.join(" "))}`);
    return false;
  });
  if (rows.length === 0) throw new UserError(`${path}: nobody is listed below the header in line ${header.line}`);

  const byId = groupBy(rows, (row) => idIn(row).normalize("NFC"));
  const problems = rows.flatMap((row) => {
    const [first = row] = byId.get(idIn(row).normalize("NFC")) ?? [];
    const repeated = first === row ? undefined : `the id ${quote(idIn(row))} is repeated from line ${first.line}`;
    const problem = findProblem(row, idIn(row), table) ?? repeated;
    return problem ? `${path}, line ${row.line}: ${problem}` : [];
  });
  const more = problems.length > MOST_PROBLEMS ? [`and ${problems.length - MOST_PROBLEMS} more`] : [];
  if (problems.length > 0) throw new UserError([...problems.slice(0, MOST_PROBLEMS), ...more].join("\n"));

  const groupColumns = chooseGroupColumns(table, rows);
  const people = rows.map((row) => ({
    id: idIn(row),
    otherIds: otherIdColumns.map((column) => cellAt(row, column)),
    name: nameIn(row, table) || undefined,
    group: groupColumns.flatMap((column) => cellAt(row, column) || []).join(" ") || undefined,
  }));
  const known = Object.values(columns).flat();
  const unknown = header.cells.flatMap((cell, column) => (cell.trim() && !known.includes(column) ? quote(cell) : []));
  if (unknown.length > 0 && !people.some(({ name }) => name))
    warnings.push(`no column gives names; if one of ${unknown.join(", ")} does, call it "name"`);
  if (guessedEncoding) {
    const example = rows.flatMap(({ cells }) => cells).find((cell) => /\P{ASCII}/u.test(cell));
    const check = example ? `if "${printable(example)}" looks wrong, save` : "to be sure, save";
    warnings.push(`the file is not Unicode, and was read as ${guessedEncoding}; ${check} it as "CSV UTF-8"`);
  }
  return { people, idHeader: idIn(header), isGradebook, warnings };
}
