import { refuse } from "../../model/errors.js";
import { listed } from "../../model/wording.js";
import type { Reading } from "../reading.js";
import { type Cell, cellAt, columnLabel, filledDown, type Table } from "./grid.js";
import { countsUp } from "./header.js";
import { isDate, isEmail, isLabel, means } from "./headings.js";
import { isNumber, isWord } from "./numeral.js";

export interface Column {
  at: number;
  heading: Cell;
  /** Those that hold something. */
  cells: Cell[];
  /** "values" as soon as one cell is a number or tries to be, so that a typing error is reported and not dropped. */
  holds: "nothing" | "dates" | "emails" | "words" | "values";
}

export function describeColumns({ header, body, columns }: Table): Column[] {
  return columns.map((at) => {
    const cells = filledDown(body, at);
    return { at, heading: cellAt(header, at), cells, holds: contentOf(cells) };
  });
}

function contentOf(cells: Cell[]): Column["holds"] {
  if (cells.length === 0) return "nothing";
  if (cells.some(isNumber)) return "values";
  if (cells.every(isDate)) return "dates";
  if (cells.every(isEmail)) return "emails";
  return cells.some(isWord) ? "words" : "values";
}

export function noteLeftOut(columns: Column[], { header }: Table, { notices }: Reading): void {
  const labels = columns.map(({ at }) => columnLabel(header, at));
  if (labels.length === 1) notices.push(`Left out column ${labels[0]}, which does not hold values.`);
  if (labels.length > 1) notices.push(`Left out columns ${listed(labels)}, which do not hold values.`);
}

/** Sorts a wide table's columns into the names, the values, and what a form or a person added. */
export function sortColumns(table: Table, reading: Reading): { names?: number; values: number[] } {
  const { layout } = reading.options;
  const columns = describeColumns(table);
  if (layout === "matrix") return { values: table.columns };
  // A form that collects no addresses may write "anonymous" instead. With numbers, "Email" is a chore.
  const isClerical = ({ heading, holds }: Column) =>
    means(heading, "clerical") || (means(heading, "email") && holds !== "emails" && holds !== "values");
  const usable = columns.filter((column) => !isClerical(column));
  const names = layout === "no-names" ? undefined : findNames(usable, table, reading);

  const lastValues = usable.findLast(({ holds }) => holds === "values")?.at ?? 0;
  const isValues = (column: Column) => {
    const { at, heading, holds, cells } = column;
    if (column === names || means(heading, "serial")) return false;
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

function findNames(columns: Column[], table: Table, { options, notices }: Reading): Column | undefined {
  const used = columns.filter(({ holds, heading }) => holds !== "nothing" && !means(heading, "remark"));
  const [first] = used;
  if (!first) return undefined;
  const isText = ({ cells }: Column) => !cells.some(isNumber);
  const isHeaded = ({ heading }: Column) => means(heading, "agent", "item");
  const isIndex = ({ heading }: Column) => table.header !== undefined && (heading === "" || isLabel(heading));
  const firstValues = used.find((column) => column.holds === "values" && !isIndex(column));
  const leading = used.filter(({ at, holds }) => holds === "words" && at < (firstValues?.at ?? Infinity));
  const found =
    used.find((column) => isText(column) && isHeaded(column)) ??
    leading.find(allDiffer) ??
    leading[0] ??
    used.find(({ holds }) => holds === "emails") ??
    (isIndex(first) || (first.holds === "values" && isText(first) && allDiffer(first)) ? first : undefined) ??
    (options.layout ? first : undefined) ??
    used.find((column) => column.holds === "words" && column.cells.length === table.body.length && allDiffer(column));
  if (found) return found;
  const label = columnLabel(table.header, first.at);
  // Days can be the things to share out, but a time of day to the second is a form's timestamp.
  if (first.holds === "dates" && !first.cells.some((cell) => /:\d\d:\d\d/.test(String(cell)))) {
    notices.push(
      `The dates in column ${label} were read as names. To leave them out, set the option layout to "no-names".`,
    );
    return first;
  }

  const words = first.holds === "values" ? first.cells.filter(isWord) : [];
  const isMostlyWords = words.filter((word) => !/\d/.test(String(word))).length >= first.cells.length / 2;
  if (isMostlyWords && isWord(first.cells[0])) return first;
  if (!table.header) return undefined;
  if (words.length > 0 || (first.cells.length > 3 && countsUp(first.cells)))
    refuse(
      "ambiguous_file",
      `Column ${label} may hold names or values. Set the option layout to "wide" if it holds names, or to "no-names" if it holds values.`,
    );
  if (first.holds === "values")
    notices.push(`Column ${label} was read as values. If it holds names, set the option layout to "wide".`);
  return undefined;
}

export function allDiffer({ cells }: Column): boolean {
  return new Set(cells).size === cells.length;
}
