import { refuse } from "../../solver/model/errors.js";
import { listed } from "../../solver/model/wording.js";
import type { Clue } from "../clues.js";
import type { Reading } from "../reading.js";
import { mostly } from "./columns.js";
import { type Cell, cellAt, filled, headingClue, type Row, rowLabel } from "./grid.js";
import { isLabel, means } from "./headings.js";
import { isNumber, isWord } from "./numeral.js";
import { isSureChoice } from "./ordinals.js";
import { wordReader } from "./words.js";

const DEEPEST_HEADER = 30;

type RowTest = (row: Row) => boolean;

/** The rows of the table itself, without a title or export details above it, or notes in and below it. */
export function withoutMargins(all: Row[], reading: Reading): { rows: Row[]; titles: Clue[] } {
  const rows = withLimitsBelowHeader(all);
  const { start, hasValue } = rows.length > 0 ? findTable(rows, reading) : { start: 0, hasValue: hasNumber };
  const lastWithValue = rows.findLastIndex(hasValue);
  if (lastWithValue < 0)
    refuse("invalid_file", "The table holds no numbers. It needs a row for each agent, with a value for each item.");
  const notes = new Set(rows.filter((row, at) => at > start && isNote(row, at > lastWithValue)));
  const tell = (left: Row[], what: string) => {
    const labels = left.map((row) => rowLabel(row, filled(row)[0]));
    if (left.length > 0)
      reading.notices.push(`Left out ${what}: ${left.length > 1 ? "rows" : "row"} ${listed(labels, 5)}.`);
  };
  tell(rows.slice(0, start), "the text above the table");
  tell([...notes], "what looks like a note");
  const clues = (left: Row[], kind: string) =>
    left.slice(0, DEEPEST_HEADER).flatMap((row) => headingClue(filled(row).join(" "), kind, "sheet"));
  const titles = [...clues(rows.slice(0, start), "title"), ...clues([...notes], "note")];
  return { rows: rows.slice(start).filter((row) => !notes.has(row)), titles };
}

function withLimitsBelowHeader(rows: Row[]): Row[] {
  const [first, second] = rows;
  const isAbove =
    second && means(filled(first)[0], "most", "seats", "copies") && hasNumber(first) && !hasNumber(second);
  return isAbove && rightEdge(first) === rightEdge(second) && filled(first).length > 2
    ? [second, first, ...rows.slice(2)]
    : rows;
}

function hasNumber(row: Row): boolean {
  return row.cells.some(isNumber);
}

/** Where the table starts, and how to know its rows: by their numbers, or else by words or choices beside a name. */
function findTable(rows: Row[], reading: Reading): { start: number; hasValue: RowTest } {
  const top = rows.slice(0, DEEPEST_HEADER);
  const isBelowMargins = (at: number, from = 0) => top.slice(from, at).every((above) => isMargin(above, top[at]));
  const headedAt = (start: number) => ({
    start,
    hasValue: (row: Row) => hasNumber(row) || (row.number > rows[start].number && filled(row).length > 1),
  });
  const choices = top.findIndex((row) => filled(row).length > 2 && !hasNumber(row) && row.cells.some(isSureChoice));
  const isHeader = (at: number) => rows[at + 1] && !isLabel(filled(rows[at + 1])[0]) && isBelowMargins(at);
  if (choices >= 0 && isHeader(choices)) return headedAt(choices);

  const wordIn = wordReader(reading, true);
  // A single letter is as likely a heading.
  const isValueWord = (cell: Cell, at: number) => at > 0 && String(cell).length > 1 && wordIn(cell);
  const hasValue = (row: Row) => hasNumber(row) || (filled(row).some(isValueWord) && !row.cells.some(isLabel));
  const start = tableStart(rows, hasValue);
  const hasValuesBelow = rows.slice(start + 1).some(hasValue);
  if (hasValuesBelow || (hasValue(rows[start]) && filled(rows[start]).length > 2)) return { start, hasValue };

  const isProse = mostly(top, (row) => String(filled(row)[0]).split(" ").length > 4 || filled(row).length === 1);
  if (isProse && top.length > 3) return { start, hasValue };

  // Nothing here is a value that we know. The first wide row is the header, and a later step names the cause.
  const widest = Math.max(...top.map((row) => filled(row).length));
  const header = top.findIndex((row) => filled(row).length >= Math.max(2, widest - 1));
  return headedAt(header > start && isBelowMargins(header, start) ? header : start);
}

function rightEdge(row: Row): number {
  return row.cells.findLastIndex((cell) => cell !== "");
}

/** The header is a row of words, with numbers below it and only narrower rows above it. */
function tableStart(rows: Row[], hasValue: RowTest): number {
  const top = rows.slice(0, DEEPEST_HEADER);
  let start = 0;
  while (start + 1 < top.length && isTitle(top[start], top[start + 1])) start++;
  for (let at = start + 1; at < top.length; at++) {
    const [above, row] = [top.slice(start, at), top[at]];
    const isHeader = hasValue(row) ? isLabel(filled(row)[0]) : filled(row).filter(isWord).length > 1;
    if (isHeader && above.every((line) => isMargin(line, row)) && rows.slice(at + 1).some(hasValue)) start = at;
  }
  return start;
}

/** One cell of text, or a comment. The lone heading of a table with one item is not a title. */
function isTitle(row: Row, next: Row): boolean {
  const [first, ...others] = filled(row);
  if (/^#\s+\p{L}/u.test(String(first)) && others.length === 0) return true;
  if (others.length > 0 || isNumber(first)) return false;
  const column = rightEdge(row);
  const isHeading = isNumber(cellAt(next, column)) && column === rightEdge(next) && filled(next).length <= 2;
  return next.afterGap || !isHeading;
}

function isMargin(row: Row, header: Row): boolean {
  const width = filled(row).length;
  if (width > 2 && hasNumber(row)) return false;
  // A header may lack its corner, so being one cell short does not make a row narrower.
  const missing = filled(header).length - width;
  if (missing > 1 || rightEdge(row) < rightEdge(header)) return true;
  return header.afterGap && !hasNumber(header) && (isLabel(header.cells[0]) || header.cells[0] === "");
}

/** A row without numbers is a note, an agent who filled nothing in, or a mistake that a later step reports. */
function isNote(row: Row, isBelow: boolean): boolean {
  const cells = filled(row);
  const text = cells.join(" ");
  if (/^(\/\/|[#*†‡¹²³]+ \p{L}|(notes?|source|nb|n\.b\.) ?:)/iu.test(text) && !cells.slice(1).some(isNumber))
    return true;
  if (row.afterGap && cells.length === 2 && (means(cells[0], "figure") || /:$/.test(String(cells[0])))) return true;
  if (hasNumber(row) || means(cells[0], "total") || !isBelow) return false;
  const words = text.split(/\s+/);
  const isProse = /^[*†‡(]|: /.test(text) || (words.length > 2 && (row.afterGap || /[.!]$/.test(text)));
  if (isProse) return cells.length === 1 || row.afterGap;
  const isName = words.length < 3 || words.every((word) => !/^\p{Ll}/u.test(word));
  if (cells.length > 1 || (isName && !row.afterGap)) return false;
  return refuse(
    "ambiguous_file",
    `Row ${rowLabel(row, text)} has no values, so it may be a name or a note. Give it a 0 if it is a name, or name it in the option leaveOut as "row ${row.number}".`,
  );
}
