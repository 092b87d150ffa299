import { refuseOffering } from "../offers.js";
import type { Reading } from "../reading.js";
import { allDiffer, type Column, isForm } from "./columns.js";
import { columnLabel, type Table } from "./grid.js";
import { countsUp } from "./header.js";
import { isLabel, means } from "./headings.js";
import { isNumber, isWord } from "./numeral.js";
import { isConflict } from "./words.js";

/** Whether the column is a survey tool's own. */
export function isClerical({ at, heading, holds, cells }: Column, table: Table): boolean {
  // A form that collects no addresses may write "anonymous" instead. With numbers, "Email" is a chore.
  const isEmpty = means(heading, "email") && holds !== "emails" && holds !== "values";
  const isOwn =
    means(heading, "clerical") ||
    isEmpty ||
    (means(heading, "formField") && isForm(table, cells.some(isNumber) ? 2 : 1));
  return isOwn && !table.keep.hasColumn(table.header, at);
}

/** The column that names a wide table's rows, if one does. `worded` are those known to hold values. */
export function findNameColumn(
  columns: Column[],
  table: Table,
  reading: Reading,
  worded = new Set<Column>(),
): Column | undefined {
  const { layout } = reading.options;
  const isRemark = (column: Column) => means(column.heading, "remark") && !describesEachRow(column, columns, table);
  const filled = columns.filter((column) => column.holds !== "nothing" && !isRemark(column));
  const used = filled.filter((column) => !worded.has(column));
  if (used.length === 0 || layout === "no-names") return undefined;
  const [first] = filled;
  const isIndex = ({ heading }: Column) => table.header !== undefined && (heading === "" || isLabel(heading));
  const holdsValues = (column: Column) => worded.has(column) || (column.holds === "values" && !isIndex(column));
  const valuesStart = filled.find(holdsValues)?.at ?? Infinity;

  const isHeadedAs = (role: "agent" | "item", { heading, cells }: Column) =>
    means(heading, role) && !cells.some(isNumber);
  // A form may ask everybody for their course before it asks for their name.
  const isHeaded = (column: Column) =>
    isHeadedAs("agent", column) ||
    (isHeadedAs("item", column) && (allDiffer(column) || !used.some((other) => isHeadedAs("agent", other))));
  const leads = ({ at, holds }: Column) => holds === "words" && at < valuesStart;
  const leadsAndDiffers = (column: Column) => leads(column) && allDiffer(column) && !means(column.heading, "serial");
  const leadsAndVaries = (column: Column) => leads(column) && new Set(column.cells).size * 2 > column.cells.length;
  const holdsEmails = ({ holds }: Column) => holds === "emails";
  const holdsPersonIds = ({ heading }: Column) => means(heading, "personId");
  const holdsIds = (column: Column) => column === first && (layout !== undefined || isIndex(column) || isCodes(column));
  const trails = (column: Column) =>
    column.holds === "words" && column.cells.length === table.body.length && allDiffer(column);
  // The surest sign first.
  for (const sign of [
    isHeaded,
    leadsAndDiffers,
    leadsAndVaries,
    holdsEmails,
    holdsPersonIds,
    leads,
    holdsIds,
    trails,
  ]) {
    const found = used.find(sign);
    if (found) return found;
  }
  return !worded.has(first) && passesForNames(first, table, reading) ? first : undefined;
}

/** An inventory may have nothing but a description to tell its rows apart. */
function describesEachRow(column: Column, [first, ...rest]: Column[], { body }: Table): boolean {
  const areValues = rest.every(({ holds, heading }) => holds === "values" && !isLabel(heading));
  return column === first && column.cells.length === body.length && allDiffer(column) && areValues;
}

/** Such as "1A" and "2B". */
function isCodes(column: Column): boolean {
  return column.holds === "values" && !column.cells.some(isNumber) && allDiffer(column);
}

/** Judges a first column that shows no clear sign, and says what it assumed. */
function passesForNames({ at, holds, cells }: Column, { header }: Table, { notices }: Reading): boolean {
  const label = columnLabel(header, at);
  if (holds === "dates") {
    // Days can be the things to share out, but a time to the second is a form's timestamp.
    if (cells.some((cell) => /:\d\d:\d\d/.test(String(cell)))) return false;
    notices.push(
      `The dates in column ${label} were read as names. To leave them out, set the option layout to "no-names".`,
    );
    return true;
  }
  if (holds !== "values") return false;

  const words = cells.filter((cell) => isWord(cell) && !isConflict(cell));
  if (words[0] === cells[0] && words.filter((word) => !/\d/.test(String(word))).length >= cells.length / 2) return true;
  if (!header) return false;
  if (words.length > 0 || (cells.length > 3 && countsUp(cells)))
    refuseOffering(
      "ambiguous_file",
      `Column ${label} may hold names or values. Set the option layout to "wide" if it holds names, or to "no-names" if it holds values.`,
      [`Column ${label} holds names`, { layout: "wide" }],
      [`Column ${label} holds values`, { layout: "no-names" }],
    );
  notices.push(`Column ${label} was read as values. If it holds names, set the option layout to "wide".`);
  return false;
}
