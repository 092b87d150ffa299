// The options `leaveOut` and `keep`, which name rows and columns.

import { refuse } from "../../solver/model/errors.js";
import { quote } from "../../solver/model/wording.js";
import type { Reading } from "../reading.js";
import { type Cell, cellAt, columnLetter, filled, type Row, type Selection, type Table } from "./grid.js";
import { folded } from "./headings.js";
import { isNumber } from "./numeral.js";
import { splitQuestion } from "./questions.js";

/** The names that an option lists, and which of them have turned up. */
export class OptionNames implements Selection {
  private readonly names = new Map<string, string>();
  private readonly found = new Set<string>();
  private readonly inFile = new Set<string>();

  /** An entry with commas is one name if the file has that name, and otherwise a list. */
  constructor(
    private readonly option: "leaveOut" | "keep",
    rows: Row[],
    { options }: Reading,
  ) {
    const entries = options[option] ?? [];
    if (entries.length === 0) return;
    const possible = new Set([...entries, ...entries.flatMap((entry) => entry.split(","))].map(folded));
    for (const { cells } of rows)
      for (const cell of cells)
        for (const name of namesOf(cell)) if (possible.has(folded(name))) this.inFile.add(folded(name));
    for (const entry of entries)
      for (const name of this.inFile.has(folded(entry)) ? [entry] : entry.split(","))
        if (folded(name) !== "") this.names.set(folded(name), name.trim());
  }

  get isEmpty(): boolean {
    return this.names.size === 0;
  }

  has(name: Cell): boolean {
    if (this.isEmpty || !this.names.has(folded(name))) return false;
    this.found.add(folded(name));
    return true;
  }

  /** By its heading, by the question or the item in that, or by a letter that is nobody's name. */
  hasColumn(header: Row | undefined, column: number): boolean {
    if (this.isEmpty) return false;
    const letter = columnLetter(column);
    const names = [...namesOf(cellAt(header, column)), ...(this.inFile.has(folded(letter)) ? [] : [letter])];
    return names.filter((name) => this.has(name)).length > 0;
  }

  requireAllFound(): void {
    for (const [key, name] of this.names)
      if (!this.found.has(key) && !(this.option === "keep" && this.inFile.has(key)))
        refuse(
          "invalid_option",
          `The option ${this.option} names ${quote(name)}, but the table has no such row or column. Give a name, a heading, a column's letter, or "row 7".`,
        );
  }
}

function namesOf(cell: Cell): Cell[] {
  const parts = typeof cell === "string" ? splitQuestion(cell) : undefined;
  return parts ? [cell, parts.question, parts.item] : [cell];
}

export function withoutNumberedRows(rows: Row[], leaveOut: Selection): Row[] {
  return leaveOut.isEmpty ? rows : rows.filter((row) => !leaveOut.has(`row ${row.number}`));
}

/** Names that are numbers, or that stand further right, go later, once their column is known. */
export function withoutLeftOut(table: Table): Table {
  const { header, leaveOut } = table;
  if (leaveOut.isEmpty) return table;
  const columns = table.columns.filter((column) => !leaveOut.hasColumn(header, column));
  if (columns.length === 0) refuse("invalid_option", "The option leaveOut leaves no column. Name fewer.");
  const first = (row: Row) => filled(row)[0];
  return withoutNamed({ ...table, columns }, (row) => (isNumber(first(row)) ? [] : [first(row)]));
}

export function withoutNamed(table: Table, namesIn: (row: Row) => Cell[]): Table {
  const { leaveOut } = table;
  if (leaveOut.isEmpty) return table;
  const body = table.body.filter((row) => namesIn(row).filter((name) => leaveOut.has(name)).length === 0);
  if (body.length === 0) refuse("invalid_option", "The option leaveOut leaves no row. Name fewer.");
  return { ...table, body };
}
