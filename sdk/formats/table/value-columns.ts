import { refuse } from "../../model/errors.js";
import type { Reading } from "../reading.js";
import { allDiffer, type Column, describeColumns, noteLeftOut } from "./columns.js";
import type { Table } from "./grid.js";
import { isLabel, means } from "./headings.js";
import { findNameColumn } from "./name-column.js";

/** Sorts a wide table's columns into the names, the values, and what a form or a person added. */
export function sortColumns(table: Table, reading: Reading): { names?: number; values: number[] } {
  if (reading.options.layout === "matrix") return { values: table.columns };
  const columns = describeColumns(table);
  // A form that collects no addresses may write "anonymous" instead. With numbers, "Email" is a chore.
  const isClerical = ({ heading, holds }: Column) =>
    means(heading, "clerical") || (means(heading, "email") && holds !== "emails" && holds !== "values");
  const usable = columns.filter((column) => !isClerical(column));
  const names = findNameColumn(usable, table, reading);

  const lastValues = usable.findLast(({ holds }) => holds === "values")?.at ?? 0;
  const isValues = (column: Column) => {
    const { at, heading, holds, cells } = column;
    if (column === names || (means(heading, "serial") && allDiffer(column))) return false;
    if (holds === "nothing") return !means(heading, "remark", "agent");
    const isBeforeNames = table.header !== undefined && at < (names?.at ?? 0);
    if (holds === "values") return !(isBeforeNames && (heading === "" || isLabel(heading)));
    // One word among the values is a typing error more often than a comment.
    return holds === "words" && cells.length === 1 && !isBeforeNames && at < lastValues && !means(heading, "remark");
  };
  const values = new Set(usable.filter(isValues));
  noteLeftOut(
    columns.filter((column) => column !== names && !values.has(column)),
    table,
    reading,
  );
  if (values.size === 0) refuse("invalid_file", "The table has no column of values. Add one for each item.");
  return { names: names?.at, values: [...values].map(({ at }) => at) };
}
