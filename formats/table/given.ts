// The roles that the options give: `roles` itself, and the options that stand for some.

import { refuse } from "../../solver/model/errors.js";
import { say } from "../../solver/model/message.js";
import { listed, quote } from "../../solver/model/wording.js";
import { type OptionName, type ParseOptions, theOption } from "../options.js";
import type { Role } from "../roles.js";
import {
  type Cell,
  columnLabel,
  columnLetter,
  folded,
  type Line,
  placeOf,
  type Row,
  type Table,
  textAt,
  withRole,
} from "./grid.js";
import { splitQuestion } from "./words.js";

interface Entry {
  key: string;
  role: Role;
  option: OptionName;
  foundIn?: Line | "cells";
}

const COLUMN_OPTIONS = { agentColumn: "name", itemColumn: "item", valueColumn: "values" } as const;
const NOT_OF_ROWS = /^(item|id|full-name|title|ticks|.*group)$/;
const OF_COLUMNS = /^(name|item|id|full-name|title|choice|ticks|.*group|at-least-one)$/;

export class Given {
  private entries: Entry[] = [];
  private readonly inFile = new Set<string>();
  private byKey = new Map<string, Entry[]>();

  constructor({ roles = {}, leaveOut = [], keep = [], ...options }: ParseOptions) {
    for (const [key, role] of Object.entries(roles)) this.entries.push({ key, role, option: "roles" });
    for (const [option, role] of Object.entries(COLUMN_OPTIONS) as [keyof typeof COLUMN_OPTIONS, Role][])
      if (options[option] !== undefined) this.entries.push({ key: options[option], role, option });
    for (const key of leaveOut) this.entries.push({ key, role: "ignore", option: "leaveOut" });
    for (const key of keep) this.entries.push({ key, role: "values", option: "keep" });
  }

  /** Call this first for each table. An entry of a list that has commas is several, unless the file has that name. */
  learn(rows: Row[]): void {
    if (this.entries.length === 0) return;
    const possible = new Set(this.entries.flatMap(({ key }) => [key, ...key.split(",")]).map(folded));
    for (const { cells } of rows)
      for (const name of cells.flatMap(namesIn)) if (possible.has(name)) this.inFile.add(name);
    this.entries = this.entries.flatMap((entry) => {
      const isList = isNames(entry) && entry.key.includes(",") && !this.inFile.has(folded(entry.key));
      return isList ? entry.key.split(",").map((key) => ({ ...entry, key: key.trim() })) : entry;
    });
    this.entries = this.entries.filter((entry) => entry.key !== "" || !isNames(entry));
    this.byKey = new Map();
    for (const entry of this.entries) this.byKey.set(folded(entry.key), [...this.named(entry.key), entry]);
  }

  /** Whether the cell is one that must be a heading. A letter may well be an item's name. */
  isHeading(cell: Cell): boolean {
    return String(cell).length > 2 && this.named(cell).some(({ role }) => OF_COLUMNS.test(role));
  }

  get hasChoices(): boolean {
    return this.entries.some(({ role }) => role === "choice" || role === "ticks");
  }

  /** A key of `roles` that named a column names no row. */
  applyToRow(row: Row, ...names: Cell[]): void {
    for (const entry of names.flatMap((name) => this.named(name)))
      if (
        isNames(entry) ||
        (entry.option === "roles" && !("at" in Object(entry.foundIn)) && !NOT_OF_ROWS.test(entry.role))
      )
        give(row, entry, entry.role === "name" ? "header" : entry.role);
  }

  /** By a heading in any row of the header, by the question or the item in one, or by a letter that is nobody's name. */
  applyToColumns({ rows, columns, lists }: Table): void {
    if (this.entries.length === 0) return;
    const headers = withRole(rows, "header");
    for (const column of columns) {
      const names = [column.heading, ...headers.map((row) => textAt(row, column.at))].flatMap(namesIn);
      for (const entry of [placeOf(column, lists), ...new Set(names)].flatMap((name) => this.named(name))) {
        const isTaken = isColumnOption(entry) && entry.foundIn && folded(entry.key) === folded(column.heading);
        if (!isTaken && !(lists && isColumnOption(entry))) give(column, entry);
      }
    }
    if (lists) return;
    for (const column of columns)
      for (const entry of this.named(columnLetter(column.at))) {
        const mayBeName = !isColumnOption(entry) && !OF_COLUMNS.test(entry.role);
        if (!entry.foundIn && !(mayBeName && this.inFile.has(folded(entry.key)))) give(column, entry);
      }
    const lost = this.entries.find((entry) => isColumnOption(entry) && !entry.foundIn);
    if (!lost) return;
    const known = listed(columns.map(columnLabel));
    refuse("invalid_option", say`${theOption(lost.option)} is ${quote(lost.key)}, but the columns are ${known}.`);
  }

  /** Whether an item that cells name is to be left out. */
  ignores(name: string): boolean {
    const entries = this.named(name).filter(({ role }) => role === "ignore");
    for (const entry of entries) entry.foundIn ??= "cells";
    return entries.length > 0;
  }

  requireAllFound(): void {
    for (const entry of this.entries)
      if (!entry.foundIn && !(entry.option === "keep" && this.inFile.has(folded(entry.key))))
        refuse("invalid_option", say`${theOption(entry.option)} names ${quote(entry.key)}, but ${NO_SUCH_LINE}`);
  }

  private named(name: Cell): Entry[] {
    return (this.byKey.size > 0 && name !== "" && this.byKey.get(folded(name))) || [];
  }
}

const NO_SUCH_LINE =
  'the table has no such row or column that can have that role. Give a name, a heading, "column C" or "row 7".';
const isNames = ({ option }: Entry): boolean => option === "leaveOut" || option === "keep";
const isColumnOption = ({ option }: { option?: string }): boolean => String(option) in COLUMN_OPTIONS;

function give(line: Line, entry: Entry, role = entry.role): void {
  if (isColumnOption(entry) && isColumnOption({ option: line.givenBy }) && line.role !== role)
    refuse(
      "invalid_option",
      say`${theOption(entry.option)} names the column of another option. Name different columns.`,
    );
  entry.foundIn ??= line;
  if (!line.givenBy) Object.assign(line, { role, reason: "asked", givenBy: entry.option });
}

function namesIn(cell: Cell): string[] {
  const { question, item } = splitQuestion(String(cell)) ?? {};
  return [cell, question, item].flatMap((name) => (name === undefined ? [] : folded(name)));
}
