import { listed } from "../../model/wording.js";
import type { Reading } from "../reading.js";
import { type Cell, cellAt, columnLabel, filledDown, type Table } from "./grid.js";

import { isDate, isEmail } from "./headings.js";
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

export function allDiffer({ cells }: Column): boolean {
  return new Set(cells).size === cells.length;
}
