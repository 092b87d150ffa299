import { refuse } from "../../solver/model/errors.js";
import { listed, quote } from "../../solver/model/wording.js";
import type { Reading } from "../reading.js";
import { type Cell, cellAt, columnLabel, columnLetter, filledDown, type Table } from "./grid.js";
import { folded, isDate, isEmail, isLabel, means } from "./headings.js";
import { isNumber, isWord } from "./numeral.js";
import { senseAmong } from "./rule-lines.js";
import { CLOCK } from "./words.js";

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
    // Beside numbers, "9:30" is a time of day. Without any, it is how long a chore takes.
    const areClocks = at > columns[0] && cells.length > 0 && cells.every((cell) => CLOCK.test(String(cell)));
    const areTimes = areClocks && body[0].cells.slice(columns[0] + 1).some(isNumber);
    return { at, heading: cellAt(header, at), cells, holds: areTimes ? "dates" : contentOf(cells) };
  });
}

function contentOf(cells: Cell[]): Column["holds"] {
  if (cells.length === 0) return "nothing";
  if (cells.some(isNumber)) return "values";
  if (cells.every(isDate)) return "dates";
  if (cells.every(isEmail)) return "emails";
  return cells.some(isWord) ? "words" : "values";
}

/** The column that an option names, by its heading or else by its letter. */
export function namedColumn(
  option: "agentColumn" | "itemColumn" | "valueColumn",
  columns: Column[],
  { options }: Reading,
): Column | undefined {
  const name = options[option];
  if (name === undefined) return undefined;
  const found =
    columns.find(({ heading }) => heading === name) ??
    columns.find(({ heading }) => heading !== "" && folded(heading) === folded(name)) ??
    columns.find(({ at }) => columnLetter(at) === name.toUpperCase());
  if (found) return found;
  const known = listed(columns.map(({ at, heading }) => (heading === "" ? columnLetter(at) : quote(heading))));
  return refuse("invalid_option", `The option ${option} is ${quote(name)}, but the columns are ${known}.`);
}

/** What an option must say to name the column. */
export function nameFor({ at, heading }: Column): string {
  return heading === "" ? columnLetter(at) : String(heading);
}

/** Whether it looks like an item's column of numbers, and not like ids, limits or a form's own. */
export function holdsValues({ heading, holds }: Column): boolean {
  return (
    holds === "values" &&
    !isLabel(heading) &&
    !means(heading, "formField") &&
    !senseAmong([], "agents", "column")(heading)
  );
}

/** Whether a survey tool wrote the table, as shown by that many columns of its own. */
export function isForm({ header }: Table, ownColumns = 1): boolean {
  return (header?.cells.filter((heading) => means(heading, "clerical")).length ?? 0) >= ownColumns;
}

export function noteLeftOut(columns: Column[], { header }: Table, { notices }: Reading): void {
  const labels = columns.map(({ at }) => columnLabel(header, at));
  if (labels.length === 1) notices.push(`Left out column ${labels[0]}, which does not hold values.`);
  if (labels.length > 1) notices.push(`Left out columns ${listed(labels)}, which do not hold values.`);
}

export function allDiffer({ cells }: Column): boolean {
  return new Set(cells).size === cells.length;
}

export function mostly<T>(list: T[], test: (entry: T) => unknown): boolean {
  return list.filter(test).length * 2 > list.length;
}
