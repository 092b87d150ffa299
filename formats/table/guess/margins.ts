// Where the table starts, and which rows are a title, a note or a total.

import { type Clue, clueIn } from "../../meaning.js";
import { has, isLabel, means } from "../../vocabulary.js";
import { giving, type Row } from "../grid.js";
import { type Cell, isNumber, isWord, mostly } from "../numeral.js";
import type { Table } from "../table.js";
import { isSureChoice } from "../words.js";

export const DEEPEST_HEADER = 30;
export const ABOVE = "text above the table";
export const TOTAL = "a total";
const NOTE = "a note";

/** Where the table starts, and how to know its rows. */
type Start = [start: number, hasValue: (row: Row) => boolean];

const rightEdge = (row: Row): number => row.cells.findLastIndex((cell) => cell !== "");

/** The rows of the table itself. Its first is the header, if it has one. */
export function withinMargins(table: Table): Row[] {
  const rows = table.rows.filter((row) => row.isPlain || row.role === "header" || row.role === "choice");
  if (hasLimitsOnTop(rows)) rows.shift();
  const known = rows.findIndex(({ role }) => role === "header");
  const [found, hasValue] = known >= 0 || rows.length === 0 ? headedAt(rows, known) : findStart(rows, table);
  const start = rows.findIndex(({ role }, at) => at === found || (known < 0 && role === "values"));
  const last = rows.findLastIndex(hasValue);
  const cause = "The table holds no numbers. It needs a row for each agent, with a value for each item.";
  if (last < 0) throw table.refusal("invalid_file", cause);
  for (const [at, row] of rows.entries())
    if (at < start) row.assign("ignore", ABOVE);
    else if (at > start && !row.role && isNote(row, at > last, table)) row.assign("ignore", NOTE);
  return rows.filter(({ role }) => role !== "ignore");
}

/** What a title or a note may say of the numbers. */
export function marginClues({ rows }: Table): Clue[] {
  const margins = rows.filter(({ reason }) => reason === ABOVE || reason === NOTE).slice(0, 2 * DEEPEST_HEADER);
  return margins.flatMap((row) => clueIn(row.filled.join(" "), row.reason === NOTE ? "note" : "title", "sheet"));
}

/** The cells of a line that is called a total go unread, since they often hold errors or text. */
export function guessTotals({ body, columns, options }: Table): void {
  if (options.totals === "keep") return;
  // "Sum" can be a paper's title or a surname.
  const titles = columns.slice(0, 5).filter((column) => column.means("title", "givenName", "surname"));
  for (const row of body) {
    // The label need not come first: a long table has "Ann, Total, 100".
    const isName = (cell: Cell, at: number) => at > 0 && titles.some((title) => row.at(title.at) === cell);
    if (row.filled.some((cell, at) => at < 3 && means(cell, "total") && !isName(cell, at))) row.assign("ignore", TOTAL);
  }
  for (const column of columns) if (column.means("total")) column.assign("ignore", TOTAL);
}

function hasLimitsOnTop([first, second]: Row[]): boolean {
  if (!second || first.role || !first.means("most", "seats", "copies")) return false;
  return first.hasNumber && !second.hasNumber && rightEdge(first) === rightEdge(second) && first.filled.length > 2;
}

function headedAt(rows: Row[], start: number): Start {
  return [start, (row) => row.hasNumber || (row.number > rows[start].number && row.filled.length > 1)];
}

/** The table's rows show by their numbers, or else by words or choices beside a name. */
function findStart(rows: Row[], { bidIn }: Table): Start {
  const top = rows.slice(0, DEEPEST_HEADER);
  const isBelowMargins = (at: number, from = 0) => top.slice(from, at).every((above) => isMargin(above, top[at]));
  const choices = top.findIndex((row) => row.filled.length > 2 && !row.hasNumber && row.cells.some(isSureChoice));
  const next = choices >= 0 && rows[choices + 1];
  if (next && !isLabel(next.heading) && isBelowMargins(choices)) return headedAt(rows, choices);

  // A single letter is as likely a heading.
  const isValueWord = (cell: Cell, at: number) => at > 0 && String(cell).length > 1 && bidIn(cell);
  const hasValue = (row: Row) => row.hasNumber || (row.filled.some(isValueWord) && !row.cells.some(isLabel));
  // The header is a row of words, with values below it and only narrower rows above it.
  let start = 0;
  while (start + 1 < top.length && isTitle(top[start], top[start + 1])) start++;
  for (let at = start + 1; at < top.length; at++) {
    const isHeader = hasValue(top[at]) ? isLabel(top[at].heading) : top[at].filled.filter(isWord).length > 1;
    if (isHeader && isBelowMargins(at, start) && rows.slice(at + 1).some(hasValue)) start = at;
  }
  const hasValues = rows.slice(start + 1).some(hasValue) || (hasValue(rows[start]) && rows[start].filled.length > 2);
  const isProse = mostly(top, (row) => row.heading.split(" ").length > 4 || row.filled.length === 1);
  if (hasValues || (isProse && top.length > 3)) return [start, hasValue];

  // Nothing here is a value that we know. The first wide row is the header, and a later step names the cause.
  const widest = Math.max(...top.map((row) => row.filled.length));
  const header = top.findIndex((row) => row.filled.length >= Math.max(2, widest - 1));
  return headedAt(rows, header > start && isBelowMargins(header, start) ? header : start);
}

/** One cell of text, or a comment. The lone heading of a table with one item is not a title. */
function isTitle(row: Row, next: Row): boolean {
  if (row.filled.length > 1 || row.hasNumber) return false;
  const isHeading = isNumber(next.at(rightEdge(row))) && rightEdge(row) === rightEdge(next) && next.filled.length <= 2;
  return next.afterGap || !isHeading || /^#\s+\p{L}/u.test(row.heading);
}

function isMargin(row: Row, header: Row): boolean {
  if (row.filled.length > 2 && row.hasNumber) return false;
  // A header may lack its corner, so being one cell short does not make a row narrower.
  const missing = header.filled.length - row.filled.length;
  if (missing > 1 || (missing > -2 && rightEdge(row) < rightEdge(header))) return true;
  return header.afterGap && !header.hasNumber && (isLabel(header.at(0)) || header.at(0) === "");
}

/** A row without numbers is a note, an agent who filled nothing in, or a mistake that a later step reports. */
function isNote(row: Row, isBelow: boolean, table: Table): boolean {
  const { filled, afterGap } = row;
  const text = filled.join(" ");
  if (has(text, "note") && !filled.slice(1).some(isNumber)) return true;
  if (afterGap && filled.length === 2 && (row.means("figure") || row.heading.endsWith(":"))) return true;
  if (!isBelow || row.hasNumber || row.means("total")) return false;
  const words = text.split(/\s+/);
  const isProse = /^[*†‡(]|: /.test(text) || (words.length > 2 && (afterGap || /[.!]$/.test(text)));
  if (isProse) return filled.length === 1 || afterGap;
  const isName = words.length < 3 || words.every((word) => !/^\p{Ll}/u.test(word));
  if (filled.length > 1 || (isName && !afterGap)) return false;
  const remedies = { "it is a note": giving("ignore", row), "it is a name": giving("values", row) };
  throw table.refusal("ambiguous_file", `Row ${row.label(text)} has no values, so it may be a note.`, remedies);
}
