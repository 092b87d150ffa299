// A table is read in two steps. Every row and column gets a role, from the options or else by a guess, and the instance
// is then assembled from the roles.

import type { Instance } from "../../solver/model/instance.js";
import { listed, quote } from "../../solver/model/wording.js";
import { type Reading, type Remedies, requireCells } from "../reading.js";
import type { Side } from "../roles.js";
import { addTo } from "../values.js";
import { isLabel } from "../vocabulary.js";
import { assembleChoices } from "./assemble/choices.js";
import { assembleLong } from "./assemble/long.js";
import { assembleWide } from "./assemble/wide.js";
import { Column, folded, type Grid, giving, type Line, labelOf, Row, usedColumns } from "./grid.js";
import { choicesAcross, guessChoices } from "./guess/choices.js";
import { guessHeader } from "./guess/header.js";
import { guessLong } from "./guess/long.js";
import { guessTotals, TOTAL } from "./guess/margins.js";
import { guessLabels } from "./guess/names.js";
import { FIGURE } from "./guess/rules.js";
import { guessWide } from "./guess/wide.js";
import { isNumber } from "./numeral.js";
import { joiner, Table } from "./table.js";

const UNUSED = "numbers that are not used";

export function readTable(grid: Grid, reading: Reading): Instance {
  const table = frameTable(grid, reading);
  const across = choicesAcross(table);
  const layout = across ? "choices" : guessRoles(table);
  const assemble = layout === "choices" ? assembleChoices : layout === "long" ? assembleLong : assembleWide;
  const instance = assemble(across ?? table, layout === "turned");
  for (const side of ["agents", "items"] as const) keepLabels(table, side, table.namer(side));
  noteLeftOut(table, (line) => {
    const mayBeValues =
      [UNUSED, FIGURE, TOTAL].includes(line.reason ?? "") && layout !== "choices" && !isLabel(line.heading);
    return mayBeValues ? { [`${quote(line.heading)} holds values`]: giving("values", line) } : {};
  });
  return instance;
}

/** The header, the body and the columns, with the roles that the options give, and without margins or totals. */
export function frameTable({ rows, separator }: Grid, reading: Reading, lists?: Side, findHeader = guessHeader): Table {
  const { given, options } = reading;
  const table = new Table(reading, rows, separator, lists);
  // Rows may be ragged, so a small file can span a huge rectangle.
  requireCells(rows.length * usedColumns(rows).length, reading);
  reading.tables.push(table);
  for (const row of rows) row.table = lists;
  given.learn(rows);
  const header = findHeader(table);
  const [headers, below] = [rows.filter(({ role }) => role === "header"), rows.filter(({ role }) => role !== "header")];
  const used = usedColumns([...(header ? [header] : []), ...below.filter(({ role }) => role !== "ignore")]);
  table.header = header;
  table.columns = used.map((at) => Object.assign(new Column(at, String(header?.at(at) ?? "")), { table: lists }));
  given.applyToColumns(table.columns, headers);
  // Names that are numbers, or that stand further right, follow once their column is known.
  for (const row of below) if (!isNumber(row.heading)) given.applyToRow(row, row.heading);
  for (const [heading, kind] of Object.entries((!lists && options.only) || {})) keepOnly(table, heading, kind);
  guessTotals(table);
  if (table.narrow().length === 0 || table.inPlay.length === 0)
    throw table.refusal("invalid_file", "The table has nothing but headings, totals and what the options leave out.");
  table.describe();
  return table;
}

function keepOnly(table: Table, key: string, kind: string): void {
  const column = table.columns.find(({ heading, place }) => [heading, place].map(folded).includes(folded(key)));
  const kindOf = (row: Row) => folded(column?.textIn(row) ?? "");
  const rows = table.body.filter((row) => !row.role && kindOf(row) !== "");
  if (!column || !rows.map(kindOf).includes(folded(kind)))
    throw table.refusal("invalid_option", `No row has ${quote(kind)} under ${quote(key)}.`);
  for (const line of [column, ...rows.filter((row) => kindOf(row) !== folded(kind))])
    Object.assign(line, { role: "ignore", reason: "asked", givenBy: "only" });
}

/** Returns the layout. A wide table is "turned" if its agents are in the columns. */
export function guessRoles(table: Table): "choices" | "long" | "wide" | "turned" {
  const layout = guessChoices(table) ? "choices" : guessLong(table) ? "long" : guessWide(table);
  finishRoles(table);
  return layout;
}

export function finishRoles(table: Table): void {
  table.narrow();
  guessLabels(table);
  for (const column of table.having(undefined)) {
    if (table.isClerical(column) || column.means("responseId")) column.assign("ignore", "the form's own record");
    column.assign("ignore", column.hasNumber ? UNUSED : column.holds === "nothing" ? "empty" : "text that is not used");
  }
}

export function keepLabels(table: Table, side: Side, nameOf: (row: Row) => string): void {
  const [{ labels }, textOf] = [table.reading, joiner(table.having(side === "agents" ? "full-name" : "title"))];
  const entries = [...new Map(table.body.filter(textOf).map((row) => [nameOf(row), textOf(row)]))];
  if (entries.length > 0) labels[side] = { ...labels[side], ...Object.fromEntries(entries) };
}

/** A notice for each reason for which lines were left out. Where they are few, it offers to use them. */
export function noteLeftOut(table: Table, remediesFor: (line: Line) => Remedies): void {
  const byReason = new Map<unknown, Line[]>();
  for (const line of [...table.rows, ...table.columns])
    if (line.role === "ignore" && !line.givenBy) addTo(byReason, line.reason, line);
  const [names] = table.having("name", "item");
  for (const [reason, lines] of byReason) {
    const ways = [Row, Column].map((way) => lines.filter((line) => line instanceof way)).filter(({ length }) => length);
    const labels = listed(ways.map((some) => labelOf(some, (row) => names?.textIn(row) || row.heading)));
    const cause = `Left out ${labels}${table.lists ? ` of the ${table.lists}' table` : ""}, as ${reason}.`;
    table.note("left_out", cause, lines.length > 3 ? {} : Object.assign({}, ...lines.map(remediesFor)));
  }
}
