import { refuse } from "../../model/errors.js";
import type { Reading } from "../reading.js";
import { allDiffer, type Column } from "./columns.js";
import { columnLabel, type Table } from "./grid.js";
import { countsUp } from "./header.js";
import { isLabel, means } from "./headings.js";
import { isNumber, isWord } from "./numeral.js";

/** The column that names a wide table's rows, if one does. */
export function findNameColumn(columns: Column[], table: Table, reading: Reading): Column | undefined {
  const { layout } = reading.options;
  const used = columns.filter(({ holds, heading }) => holds !== "nothing" && !means(heading, "remark"));
  if (used.length === 0 || layout === "no-names") return undefined;
  const [first] = used;
  const isIndex = ({ heading }: Column) => table.header !== undefined && (heading === "" || isLabel(heading));
  const valuesStart = used.find((column) => column.holds === "values" && !isIndex(column))?.at ?? Infinity;

  const isHeaded = (column: Column) => means(column.heading, "agent", "item") && !column.cells.some(isNumber);
  const leads = ({ at, holds }: Column) => holds === "words" && at < valuesStart;
  const leadsAndDiffers = (column: Column) => leads(column) && allDiffer(column);
  const holdsEmails = ({ holds }: Column) => holds === "emails";
  const holdsIds = (column: Column) => column === first && (layout !== undefined || isIndex(column) || isCodes(column));
  const trails = (column: Column) =>
    column.holds === "words" && column.cells.length === table.body.length && allDiffer(column);
  // The surest sign first.
  for (const sign of [isHeaded, leadsAndDiffers, leads, holdsEmails, holdsIds, trails]) {
    const found = used.find(sign);
    if (found) return found;
  }
  return passesForNames(first, table, reading) ? first : undefined;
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

  const words = cells.filter(isWord);
  if (isWord(cells[0]) && words.filter((word) => !/\d/.test(String(word))).length >= cells.length / 2) return true;
  if (!header) return false;
  if (words.length > 0 || (cells.length > 3 && countsUp(cells)))
    refuse(
      "ambiguous_file",
      `Column ${label} may hold names or values. Set the option layout to "wide" if it holds names, or to "no-names" if it holds values.`,
    );
  notices.push(`Column ${label} was read as values. If it holds names, set the option layout to "wide".`);
  return false;
}
