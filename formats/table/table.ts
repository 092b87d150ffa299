// A table is read in two steps. Every row and column gets a role, from the options or else by a guess, and the instance
// is then built from the roles.

import { refuse } from "../../solver/model/errors.js";
import type { Instance } from "../../solver/model/instance.js";
import { option, say } from "../../solver/model/message.js";
import { listed, quote } from "../../solver/model/wording.js";
import { giving, note, type Reading, type Remedy, requireCells } from "../reading.js";
import type { Side } from "../roles.js";
import { addTo } from "../values.js";
import { isLabel, means } from "../vocabulary.js";
import { buildChoices } from "./assemble/choices.js";
import { buildLong } from "./assemble/long.js";
import { buildWide } from "./assemble/wide.js";
import { describe, inPlay, isClerical, narrow } from "./columns.js";
import {
  assign,
  type Column,
  cellAt,
  columnLetter,
  filled,
  folded,
  type Grid,
  headingOf,
  type Line,
  labelOf,
  placeOf,
  type Row,
  type Table,
  textAt,
  usedColumns,
  withRole,
} from "./grid.js";
import { choicesAcross, guessChoices } from "./guess/choices.js";
import { guessHeader } from "./guess/header.js";
import { asValues, guessLong } from "./guess/long.js";
import { guessTotals, TOTAL } from "./guess/margins.js";
import { guessLabels } from "./guess/names.js";
import { FIGURE } from "./guess/rules.js";
import { guessWide } from "./guess/wide.js";
import { joiner, namerOf } from "./namer.js";
import { isNumber } from "./numeral.js";

export type Layout = "choices" | "long" | "wide" | "turned";

export const UNUSED = "numbers that are not used";

export function readTable(grid: Grid, reading: Reading): Instance {
  const table = frameTable(grid, reading, guessHeader);
  const across = choicesAcross(table, reading);
  const layout = across ? "choices" : guessRoles(table, reading);
  const instance =
    layout === "choices"
      ? buildChoices(across ?? table, reading)
      : layout === "long"
        ? buildLong(table, reading)
        : buildWide(table, layout === "turned", reading);
  for (const side of ["agents", "items"] as const) keepLabels(table, side, namerOf(table, side).nameOf, reading);
  noteLeftOut(table, reading, (line) => {
    if (![UNUSED, FIGURE, TOTAL].includes(line.reason ?? "") || layout === "choices" || isLabel(headingOf(line)))
      return [];
    return [
      layout === "long" && "at" in line
        ? asValues(line)
        : [`${quote(headingOf(line))} holds values`, giving("values", [line])],
    ];
  });
  return instance;
}

/** The header, the body and the columns, with the roles that the options give, and without margins or totals. */
export function frameTable(grid: Grid, reading: Reading, findHeader: typeof guessHeader, lists?: Side): Table {
  const { given, options } = reading;
  const table: Table = { ...grid, body: grid.rows, columns: [], lists };
  // Rows may be ragged, so a small file can span a huge rectangle.
  requireCells(grid.rows.length * usedColumns(grid.rows).length, reading);
  reading.tables.push(table);
  given.learn(grid.rows);
  for (const row of grid.rows)
    given.applyToRow(row, placeOf(row, lists), filled(row).length === 1 ? headingOf(row) : "");
  const header = findHeader(grid.rows, reading);
  const below = grid.rows.filter(({ role }) => role !== "header");
  const used = usedColumns([...(header ? [header] : []), ...below.filter(({ role }) => role !== "ignore")]);
  table.header = header;
  table.columns = used.map((at): Column => ({ at, heading: cellAt(header, at), cells: [], holds: "nothing" }));
  given.applyToColumns(table);
  // Names that are numbers, or that stand further right, follow once their column is known.
  for (const row of below) if (!isNumber(headingOf(row))) given.applyToRow(row, headingOf(row));
  for (const [heading, kind] of Object.entries((!lists && options.only) || {})) keepOnly(table, heading, kind);
  guessTotals(table, reading);
  narrow(table);
  if (table.body.length === 0 || inPlay(table).length === 0)
    refuse("invalid_file", "Nothing is left of the table but headings, totals and what the options leave out.");
  describe(table);
  return table;
}

function keepOnly({ columns, body }: Table, heading: string, kind: string): void {
  const column =
    columns.find((some) => folded(some.heading) === folded(heading)) ??
    columns.find(({ at }) => columnLetter(at) === heading);
  const rows = withRole(body, undefined);
  const isOther = (row: Row) => ![folded(kind), ""].includes(folded(cellAt(row, column?.at ?? -1)));
  if (!column || !rows.some((row) => folded(cellAt(row, column.at)) === folded(kind)))
    refuse("invalid_option", say`No row has ${quote(kind)} under ${quote(heading)}, as ${option("only")} asks.`);
  for (const line of [column, ...rows.filter(isOther)])
    Object.assign(line, { role: "ignore", reason: "asked", givenBy: "only" });
}

export function guessRoles(table: Table, reading: Reading): Layout {
  const layout = guessChoices(table, reading)
    ? "choices"
    : guessLong(table, reading)
      ? "long"
      : guessWide(table, reading)
        ? "turned"
        : "wide";
  if (layout === "choices") {
    const { nameOf } = namerOf(table, "agents");
    for (const row of table.body) reading.given.applyToRow(row, nameOf(row));
    for (const column of withRole(table.columns, "values", "item"))
      Object.assign(column, { role: "ignore", reason: "not used" });
  }
  narrow(table);
  guessLabels(table);
  ignoreTheRest(table);
  return layout;
}

export function ignoreTheRest(table: Table): void {
  for (const column of withRole(table.columns, undefined)) {
    const held = column.cells.some(isNumber) ? UNUSED : column.holds === "nothing" ? "empty" : "text that is not used";
    assign(
      column,
      "ignore",
      isClerical(column, table) || means(column.heading, "responseId") ? "the form's own record" : held,
    );
  }
}

export function keepLabels(
  { columns, body }: Table,
  side: Side,
  nameOf: (row: Row) => string,
  { labels }: Reading,
): void {
  const shown = withRole(columns, side === "agents" ? "full-name" : "title");
  const textOf = joiner(shown);
  const entries = (shown.length > 0 ? body : [])
    .map((row) => [nameOf(row), textOf(row)])
    .filter(([id, text]) => id && text);
  if (entries.length > 0) labels[side] = { ...labels[side], ...Object.fromEntries(entries) };
}

/** A notice for each reason for which lines were left out. Where they are few, it offers to use them. */
export function noteLeftOut(table: Table, reading: Reading, remediesFor: (line: Line) => Remedy[]): void {
  const byReason = new Map<string, Line[]>();
  for (const line of withRole([...table.rows, ...table.columns], "ignore"))
    if (!line.givenBy) addTo(byReason, line.reason ?? "", line);
  const [names] = withRole(table.columns, "name", "item");
  for (const [reason, lines] of byReason) {
    const ways = [lines.filter((line) => !("at" in line)), lines.filter((line) => "at" in line)].filter(
      ({ length }) => length > 0,
    );
    const labels = ways.map((some) => labelOf(some, (row) => textAt(row, names?.at ?? -1) || headingOf(row)));
    const where = table.lists ? ` of the ${table.lists}' table` : "";
    note(
      reading,
      "left_out",
      `Left out ${listed(labels)}${where}, as ${reason}.`,
      ...(lines.length > 3 ? [] : lines.flatMap(remediesFor)),
    );
  }
}
