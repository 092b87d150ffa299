import { refuse } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { listed, quote } from "../../model/wording.js";
import { type Reading, requireSize } from "../reading.js";
import { toInstance, transposed } from "../values.js";
import { cellAt, columnLabel, columnLetter, type Row, rowLabel, type Table, textAt } from "./grid.js";
import { means } from "./headings.js";
import { readNumbers } from "./numbers.js";
import { isBlank } from "./numeral.js";
import { endsInTotal } from "./totals.js";
import { sortColumns } from "./value-columns.js";

/** A row for each agent and a column for each item, or the other way round. */
export function readWide(table: Table, reading: Reading): Instance {
  const { header } = table;
  const { names, values: columns } = sortColumns(table, reading);
  const body = [...table.body];
  const nameOf = (row: Row) => (names === undefined ? undefined : textAt(row, names));
  const turned = agentsAreColumns(names === undefined ? "" : textAt(header, names), reading);
  requireSize(turned ? columns.length : body.length, turned ? body.length : columns.length, reading);
  const rows = readNumbers({ ...table, columns }, names, reading);

  const [lastRow, lastColumn] = [body[body.length - 1], columns[columns.length - 1]];
  if (endsInTotal(rows, `row ${rowLabel(lastRow, nameOf(lastRow))}`, nameOf(lastRow), reading)) {
    body.pop();
    rows.pop();
  }
  const lastHeading = header && textAt(header, lastColumn);
  if (endsInTotal(transposed(rows), `column ${columnLabel(header, lastColumn)}`, lastHeading, reading)) {
    columns.pop();
    for (const row of rows) row.pop();
  }

  const columnNames = header && headings(header, body, columns);
  for (const name of columnNames ?? []) if (means(name, "figure")) doubt(name, turned, reading);
  const rowNames = names === undefined ? undefined : namesDown(body, names, columns, reading);
  return toInstance({ rowNames, columnNames, rows }, turned);
}

function agentsAreColumns(corner: string, { options, notices }: Reading): boolean {
  if (options.agentsIn || !means(corner, "item")) return options.agentsIn === "columns";
  notices.push(
    `The names are headed ${quote(corner)}, so each row was read as an item and each column as an agent. If that is wrong, set the option agentsIn to "rows".`,
  );
  return true;
}

/** An item may be called "Weight", but nobody is called "Price". */
function doubt(heading: string, isAgent: boolean, { notices }: Reading): void {
  const remedy = "Delete the column if it is a figure such as a price. Copies and budgets go in JSON.";
  if (isAgent) refuse("ambiguous_file", `Column ${quote(heading)} would be read as an agent. ${remedy}`);
  notices.push(`Column ${quote(heading)} was read as an item. ${remedy}`);
}

function headings(header: Row, body: Row[], columns: number[]): string[] {
  const seen = new Map<string, number>();
  for (const column of columns) {
    const [name, letter] = [textAt(header, column), columnLetter(column)];
    if (name === "") {
      const row = body.find((some) => cellAt(some, column) !== "") ?? header;
      refuse(
        "invalid_file",
        `Row ${rowLabel(row)} has a value in column ${letter}, which has no heading. Add one, or put quotes around a name or number that holds the separator.`,
      );
    }
    const earlier = seen.get(name);
    if (earlier !== undefined)
      refuse("duplicate_name", `Columns ${columnLetter(earlier)} and ${letter} are both ${quote(name)}. Rename one.`);
    seen.set(name, column);
  }
  return [...seen.keys()];
}

function namesDown(body: Row[], names: number, columns: number[], { notices }: Reading): string[] {
  const seen = new Map<string, Row>();
  for (const row of body) {
    const name = textAt(row, names);
    if (name === "")
      refuse("invalid_file", `Row ${rowLabel(row)} has no name in column ${columnLetter(names)}. Add one.`);
    const earlier = seen.get(name);
    if (earlier) {
      const orLong =
        columns.length === 2 ? ' If rows give an agent, an item and a value, set the option layout to "long".' : "";
      refuse(
        "duplicate_name",
        `Rows ${rowLabel(earlier)} and ${rowLabel(row)} are both ${quote(name)}. Rename or delete one.${orLong}`,
      );
    }
    seen.set(name, row);
  }
  const empty = body.filter((row) => columns.every((column) => isBlank(cellAt(row, column))));
  const labels = empty.map((row) => rowLabel(row, cellAt(row, names)));
  if (empty.length > 0) notices.push(`Kept without any value: ${empty.length > 1 ? "rows" : "row"} ${listed(labels)}.`);
  return [...seen.keys()];
}
