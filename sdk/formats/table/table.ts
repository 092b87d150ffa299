import type { Instance } from "../../model/instance.js";
import { type Reading, requireCells } from "../reading.js";
import { type Grid, usedColumns } from "./grid.js";
import { splitHeader } from "./header.js";
import { findLongColumns, readLong } from "./long.js";
import { withoutMargins } from "./margins.js";
import { withoutNamedTotals } from "./totals.js";
import { readWide } from "./wide.js";

/** Finds the table in a grid of cells, as a person would, from the outside in. */
export function readTable({ rows, separator }: Grid, reading: Reading): Instance {
  // Rows may be ragged, so a small file can span a huge rectangle.
  requireCells(rows.length * usedColumns(rows).length, reading);
  const { header, body } = splitHeader(withoutMargins(rows, reading), reading);
  const columns = usedColumns(header ? [header, ...body] : body);
  const table = withoutNamedTotals({ header, body, columns, separator }, reading);
  const long = findLongColumns(table, reading);
  return long ? readLong(table, long, reading) : readWide(table, reading);
}
