// The roles that the options give: `roles` itself, and the options that stand for some.

import { refuse } from "../../solver/model/errors.js";
import { type Phrase, say } from "../../solver/model/message.js";
import { listed, quote } from "../../solver/model/wording.js";
import { type ParseOptions, theOption } from "../options.js";
import type { Role } from "../roles.js";
import { Column, columnLetter, folded, type Line, type Row } from "./grid.js";
import type { Cell } from "./numeral.js";
import { splitQuestion } from "./words.js";

interface Entry {
  key: string;
  role: Role;
  option: string;
  foundIn?: Line | "cells";
}

const COLUMN_OPTIONS: Record<string, Role> = { agentColumn: "name", itemColumn: "item", valueColumn: "values" };
const ONLY_OF_COLUMNS = /^(item|id|full-name|title|ticks|.*group)$/;

const isList = ({ option }: Entry): boolean => option === "leaveOut" || option === "keep";
const isHeaded = ({ role }: Entry): boolean => role === "name" || role === "choice" || ONLY_OF_COLUMNS.test(role);
const namesIn = (cell: Cell): string[] => [cell, ...Object.values(splitQuestion(String(cell)) ?? {})].map(folded);

export class Given {
  entries: Entry[] = [];
  private readonly inFile = new Set<string>();
  private byKey = new Map<string, Entry[]>();

  constructor({ roles = {}, leaveOut = [], keep = [], ...others }: ParseOptions) {
    for (const [key, role] of Object.entries(roles)) this.entries.push({ key, role, option: "roles" });
    for (const [option, key] of Object.entries(others))
      if (COLUMN_OPTIONS[option] && typeof key === "string")
        this.entries.push({ key, role: COLUMN_OPTIONS[option], option });
    for (const key of leaveOut) this.entries.push({ key, role: "ignore", option: "leaveOut" });
    for (const key of keep) this.entries.push({ key, role: "values", option: "keep" });
  }

  /** Call this first for each table. An entry of a list that has commas is several, unless the file has that name. */
  learn(rows: Row[]): void {
    if (this.entries.length === 0) return;
    const possible = new Set(this.entries.flatMap(({ key }) => [key, ...key.split(",")]).map(folded));
    for (const row of rows)
      for (const name of row.cells.flatMap(namesIn)) if (possible.has(name)) this.inFile.add(name);
    this.entries = this.entries.flatMap((entry) => {
      if (!isList(entry) || (entry.key && this.inFile.has(folded(entry.key)))) return entry;
      return entry.key.split(",").flatMap((key) => (key.trim() ? { ...entry, key: key.trim() } : []));
    });
    this.byKey = new Map();
    for (const entry of this.entries) this.byKey.set(folded(entry.key), [...this.named(entry.key), entry]);
    // A row with one cell is named before the header is sought, which it could upset.
    for (const row of rows) this.applyToRow(row, row.place, row.filled.length === 1 ? row.heading : "");
  }

  /** Whether the cell must be a heading. A letter or a number may well be an item's name. */
  isHeading(cell: Cell): boolean {
    return !/^([a-z]{1,2}|\d+)$/i.test(String(cell)) && this.named(cell).some(isHeaded);
  }

  /** A key of `roles` that named a column names no row. */
  applyToRow(row: Row, ...names: Cell[]): void {
    for (const entry of this.entries.length > 0 ? this.named(...names) : []) {
      const fits = entry.option === "roles" && !(entry.foundIn instanceof Column) && !ONLY_OF_COLUMNS.test(entry.role);
      if (fits || isList(entry)) give(row, entry, entry.role === "name" ? "header" : entry.role);
    }
  }

  /** By a heading in any row of the header, by the question or the item in one, or by a letter that is nobody's name. */
  applyToColumns(columns: Column[], headers: Row[]): void {
    if (this.entries.length === 0) return;
    for (const column of columns) {
      const names = new Set([column.heading, ...headers.map((row) => row.at(column.at))].flatMap(namesIn));
      for (const entry of this.named(column.place, ...names))
        if (!(COLUMN_OPTIONS[entry.option] && entry.foundIn && (column.table || !column.heading.endsWith("]"))))
          give(column, entry);
    }
    for (const column of columns.filter(({ table }) => !table))
      for (const entry of this.named(columnLetter(column.at))) {
        const mayBeName = !COLUMN_OPTIONS[entry.option] && !isHeaded(entry) && this.inFile.has(folded(entry.key));
        if (!entry.foundIn && !mayBeName) give(column, entry);
      }
    const lost = this.entries.find(({ option, foundIn }) => COLUMN_OPTIONS[option] && !foundIn);
    if (lost) reject(lost, `is ${quote(lost.key)}, but the columns are ${listed(columns.map(({ label }) => label))}.`);
  }

  /** Whether an item that cells name is to be left out. */
  ignores(name: string): boolean {
    const entries = this.named(name).filter(({ role }) => role === "ignore");
    for (const entry of entries) entry.foundIn ??= "cells";
    return entries.length > 0;
  }

  requireAllFound(): void {
    const fault = "the table has no such row or column that can have that role";
    for (const entry of this.entries)
      if (!entry.foundIn && !(entry.option === "keep" && this.inFile.has(folded(entry.key))))
        reject(entry, `names ${quote(entry.key)}, but ${fault}. Give a name, a heading, "column C" or "row 7".`);
  }

  private named(...names: Cell[]): Entry[] {
    return this.byKey.size === 0 ? [] : names.flatMap((name) => (name !== "" && this.byKey.get(folded(name))) || []);
  }
}

function give(line: Line, entry: Entry, role = entry.role): void {
  if (role === "header" && line instanceof Column) return;
  if (COLUMN_OPTIONS[entry.option] && COLUMN_OPTIONS[line.givenBy ?? ""] && line.role !== role)
    reject(entry, "names the column of another option. Name different columns.");
  entry.foundIn ??= line;
  if (!line.givenBy) Object.assign(line, { role, reason: "asked", givenBy: entry.option });
}

function reject({ option }: Entry, fault: Phrase): never {
  return refuse("invalid_option", say`${theOption(option)} ${fault}`);
}
