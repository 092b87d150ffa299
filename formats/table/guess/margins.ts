// Where the table starts, and which rows are a title, a note or a total.

import { refuse } from "../../../solver/model/errors.js";
import { giving, type Reading, refusal } from "../../reading.js";
import { has, isLabel, means } from "../../vocabulary.js";
import {
  assign,
  type Cell,
  type Clue,
  cellAt,
  clueIn,
  filled,
  labelOf,
  mostly,
  type Row,
  type Table,
} from "../grid.js";
import { isNumber, isWord } from "../numeral.js";
import { isSureChoice, wordReader } from "../words.js";

export const DEEPEST_HEADER = 30;
export const ABOVE = "text above the table";
export const TOTAL = "a total";
const NOTE = "a note";

type RowTest = (row: Row) => boolean;

const hasNumber: RowTest = (row) => row.cells.some(isNumber);
const rightEdge = (row: Row): number => row.cells.findLastIndex((cell) => cell !== "");

/** The rows of the table itself. Its first is the header, if it has one. */
export function withinMargins(all: Row[], reading: Reading): Row[] {
  const rows = hasLimitsOnTop(all) ? all.slice(1) : all;
  const known = rows.findIndex(({ role }) => role === "header");
  const found = known >= 0 || rows.length === 0 ? headedAt(rows, known) : findTable(rows, reading);
  const start = rows.findIndex(({ role }, at) => at === found.start || (known < 0 && role === "values"));
  const lastWithValue = rows.findLastIndex(found.hasValue);
  if (lastWithValue < 0)
    refuse("invalid_file", "The table holds no numbers. It needs a row for each agent, with a value for each item.");
  for (const [at, row] of rows.entries())
    if (at < start) assign(row, "ignore", ABOVE);
    else if (at > start && !row.role && isNote(row, at > lastWithValue, reading)) assign(row, "ignore", NOTE);
  return rows.filter(({ role }) => role !== "ignore");
}

/** What a title or a note may say of the numbers. */
export function marginClues({ rows }: Table): Clue[] {
  const margins = rows.filter(({ reason }) => reason === ABOVE || reason === NOTE).slice(0, 2 * DEEPEST_HEADER);
  return margins.flatMap((row) => clueIn(filled(row).join(" "), row.reason === NOTE ? "note" : "title", "sheet"));
}

/** The cells of a line that is called a total go unread, since they often hold errors or text. */
export function guessTotals({ body, columns }: Table, { options }: Reading): void {
  if (options.totals === "keep") return;
  // "Sum" can be a paper's title or a surname.
  const titles = columns.slice(0, 5).filter(({ heading }) => means(heading, "title", "givenName", "surname"));
  for (const row of body) {
    // The label need not come first: a long table has "Ann, Total, 100".
    const isName = (cell: Cell, at: number) => at > 0 && titles.some((title) => cellAt(row, title.at) === cell);
    const labels = filled(row).filter((cell, at) => at < 3 && means(cell, "total") && !isName(cell, at));
    if (labels.length > 0) assign(row, "ignore", TOTAL);
  }
  for (const column of columns) if (means(column.heading, "total")) assign(column, "ignore", TOTAL);
}

function hasLimitsOnTop([first, second]: Row[]): boolean {
  if (!second || first.role || !means(filled(first)[0], "most", "seats", "copies")) return false;
  return hasNumber(first) && !hasNumber(second) && rightEdge(first) === rightEdge(second) && filled(first).length > 2;
}

function headedAt(rows: Row[], start: number): { start: number; hasValue: RowTest } {
  return { start, hasValue: (row) => hasNumber(row) || (row.number > rows[start].number && filled(row).length > 1) };
}

/** Where the table starts, and how to know its rows: by their numbers, or else by words or choices beside a name. */
function findTable(rows: Row[], reading: Reading): { start: number; hasValue: RowTest } {
  const top = rows.slice(0, DEEPEST_HEADER);
  const isBelowMargins = (at: number, from = 0) => top.slice(from, at).every((above) => isMargin(above, top[at]));
  const choices = top.findIndex((row) => filled(row).length > 2 && !hasNumber(row) && row.cells.some(isSureChoice));
  if (choices >= 0 && rows[choices + 1] && !isLabel(filled(rows[choices + 1])[0]) && isBelowMargins(choices))
    return headedAt(rows, choices);

  const wordIn = wordReader(reading, true);
  // A single letter is as likely a heading.
  const isValueWord = (cell: Cell, at: number) => at > 0 && String(cell).length > 1 && wordIn(cell);
  const hasValue = (row: Row) => hasNumber(row) || (filled(row).some(isValueWord) && !row.cells.some(isLabel));
  // The header is a row of words, with values below it and only narrower rows above it.
  let start = 0;
  while (start + 1 < top.length && isTitle(top[start], top[start + 1])) start++;
  for (let at = start + 1; at < top.length; at++) {
    const isHeader = hasValue(top[at]) ? isLabel(filled(top[at])[0]) : filled(top[at]).filter(isWord).length > 1;
    if (isHeader && isBelowMargins(at, start) && rows.slice(at + 1).some(hasValue)) start = at;
  }
  const hasValues = rows.slice(start + 1).some(hasValue) || (hasValue(rows[start]) && filled(rows[start]).length > 2);
  const isProse = mostly(top, (row) => String(filled(row)[0]).split(" ").length > 4 || filled(row).length === 1);
  if (hasValues || (isProse && top.length > 3)) return { start, hasValue };

  // Nothing here is a value that we know. The first wide row is the header, and a later step names the cause.
  const widest = Math.max(...top.map((row) => filled(row).length));
  const header = top.findIndex((row) => filled(row).length >= Math.max(2, widest - 1));
  return headedAt(rows, header > start && isBelowMargins(header, start) ? header : start);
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
  if (missing > 1 || (missing > -2 && rightEdge(row) < rightEdge(header))) return true;
  return header.afterGap && !hasNumber(header) && (isLabel(header.cells[0]) || header.cells[0] === "");
}

/** A row without numbers is a note, an agent who filled nothing in, or a mistake that a later step reports. */
function isNote(row: Row, isBelow: boolean, reading: Reading): boolean {
  const cells = filled(row);
  const text = cells.join(" ");
  if (has(text, "note") && !cells.slice(1).some(isNumber)) return true;
  if (row.afterGap && cells.length === 2 && (means(cells[0], "figure") || /:$/.test(String(cells[0])))) return true;
  if (!isBelow || hasNumber(row) || means(cells[0], "total")) return false;
  const words = text.split(/\s+/);
  const isProse = /^[*†‡(]|: /.test(text) || (words.length > 2 && (row.afterGap || /[.!]$/.test(text)));
  if (isProse) return cells.length === 1 || row.afterGap;
  const isName = words.length < 3 || words.every((word) => !/^\p{Ll}/u.test(word));
  if (cells.length > 1 || (isName && !row.afterGap)) return false;
  const cause = `R${labelOf([row]).slice(1)} has no values, so it may be a name or a note.`;
  throw refusal(
    reading,
    "ambiguous_file",
    cause,
    ["it is a note", giving("ignore", [row])],
    ["it is a name", giving("values", [row])],
  );
}
