import type { Instance } from "../../solver/model/instance.js";
import { type Reading, requireCells } from "../reading.js";
import { findChoices } from "./choice-columns.js";
import { readChoices } from "./choices.js";
import { choicesAcross } from "./choices-down.js";
import { describeColumns } from "./columns.js";
import { type Grid, type Table, usedColumns } from "./grid.js";
import { splitHeader } from "./header.js";
import { readLong } from "./long.js";
import { findLongColumns } from "./long-columns.js";
import { withoutMargins } from "./margins.js";
import { OptionNames, withoutLeftOut, withoutNumberedRows } from "./selection.js";
import { withOneHeader } from "./survey-header.js";
import { withoutNamedTotals } from "./totals.js";
import { readWide } from "./wide.js";

/** Finds the table in a grid of cells, as a person would, from the outside in. */
export function readTable(grid: Grid, reading: Reading): Instance {
  // Rows may be ragged, so a small file can span a huge rectangle.
  requireCells(grid.rows.length * usedColumns(grid.rows).length, reading);
  const table = frameTable(grid, reading);
  const instance = readLayout(table, reading);
  table.leaveOut.requireAllFound();
  table.keep.requireAllFound();
  return instance;
}

/** The header and the body, without margins, totals, and what the options leave out. */
export function frameTable({ rows: all, separator }: Grid, reading: Reading): Table {
  const lines = withOneHeader(all, reading);
  const [leaveOut, keep] = [new OptionNames("leaveOut", lines, reading), new OptionNames("keep", lines, reading)];
  const { rows, titles } = withoutMargins(withoutNumberedRows(lines, leaveOut), reading);
  const { header, body } = splitHeader(rows, reading);
  const columns = usedColumns(header ? [header, ...body] : body);
  return withoutNamedTotals(withoutLeftOut({ header, body, columns, separator, titles, leaveOut, keep }), reading);
}

function readLayout(table: Table, reading: Reading): Instance {
  const columns = describeColumns(table);
  const across = choicesAcross(table, columns, reading);
  if (across)
    return readLayout(across, { ...reading, options: { ...reading.options, layout: "choices", agentsIn: "rows" } });
  const choices = findChoices(table, columns, reading);
  if (choices) return readChoices(table, columns, choices, reading);
  const long = findLongColumns(table, columns, reading);
  return long ? readLong(table, columns, long, reading) : readWide(table, columns, reading);
}
