// Cells, and the rows and columns that they stand in. Each such line comes to have a role.

import { grouped, listed, quote } from "../../solver/model/wording.js";
import type { Role, Side } from "../roles.js";
import { type Heading, means } from "../vocabulary.js";
import { type Cell, isNumber } from "./numeral.js";

/** The rows that hold something, and the character that separated their cells, if any did. */
export interface Grid {
  rows: Row[];
  separator?: string;
}

export abstract class Line {
  role?: Role;
  /** Why it has its role. Plain values need no reason. */
  reason?: string;
  /** The option that gave it its role. */
  givenBy?: string;
  /** Set for a line of a second table. */
  table?: Side;
  abstract cells: Cell[];
  abstract readonly heading: string;
  /** "row 7" or "column C". */
  abstract readonly ownPlace: string;

  get place(): string {
    return this.table ? `${this.table} ${this.ownPlace}` : this.ownPlace;
  }

  get hasNumber(): boolean {
    return this.cells.some(isNumber);
  }

  /** Whether it holds values, or may yet. */
  get isPlain(): boolean {
    return this.role === undefined || this.role === "values";
  }

  means(...words: Heading[]): boolean {
    return means(this.heading, ...words);
  }

  /** The first role that a line gets stands, and the options have the first word. */
  assign(role: Role, reason?: string): void {
    if (!this.role) this.overrule(role, reason);
  }

  overrule(role: Role, reason = this.reason): void {
    this.role = role;
    this.reason = reason;
  }
}

export class Row extends Line {
  constructor(
    /** As a spreadsheet would number it. */
    readonly number: number,
    public cells: Cell[],
    /** Whether an empty row lies just above. */
    readonly afterGap = false,
  ) {
    super();
  }

  get filled(): Cell[] {
    return this.cells.filter((cell) => cell !== "");
  }

  get heading(): string {
    return String(this.cells.find((cell) => cell !== "") ?? "");
  }

  get ownPlace(): string {
    return `row ${this.number}`;
  }

  at(column: number): Cell {
    return this.cells[column] ?? "";
  }

  /** `4 ("Bo")`, to follow the word "row". */
  label(name: Cell = ""): string {
    return name === "" ? grouped(this.number) : `${grouped(this.number)} (${quote(String(name))})`;
  }
}

export class Column extends Line {
  /** Those of the body that hold something. */
  cells: Cell[] = [];
  /** "values" as soon as one cell is a number or tries to be, so that a typing error is reported and not dropped. */
  holds: "nothing" | "dates" | "emails" | "words" | "values" = "nothing";
  /** The two parts of a heading in a form's grid. */
  grid?: { question: string; item: string };
  /** For a choice: its place, or else what separates the items in one cell. */
  rank?: number;
  separator?: string;
  /** For an id: whose it is, if not the agents'. */
  side?: Side;

  constructor(
    readonly at: number,
    readonly heading: string,
  ) {
    super();
  }

  get ownPlace(): string {
    return `column ${columnLetter(this.at)}`;
  }

  /** `"Piano"`, or the spreadsheet's letter where there is no heading, to follow the word "column". */
  get label(): string {
    return this.heading === "" ? columnLetter(this.at) : quote(this.heading);
  }

  /** How many different cells it has. */
  get kinds(): number {
    return new Set(this.cells).size;
  }

  get allDiffer(): boolean {
    return this.kinds === this.cells.length;
  }

  textIn(row: Row): string {
    return String(row.at(this.at));
  }
}

export function toRows(lines: Cell[][]): Row[] {
  const rows: Row[] = [];
  for (const [index, line] of lines.entries()) {
    const row = new Row(index + 1, line.map(cleaned), index > (rows.at(-1)?.number ?? 0));
    if (row.heading !== "") rows.push(row);
  }
  return rows;
}

/** Drops what nobody can see: padding, direction marks, and the difference between "ë" and "e" with two dots. */
export function cleaned(cell: Cell): Cell {
  if (typeof cell === "number") return cell;
  return (/[^ -~]/.test(cell) ? cell.replace(/[\0\u200b\u200e\u200f\ufeff]/g, "").normalize() : cell).trim();
}

/** Text as it is compared where case and spacing must not matter. */
export function folded(cell: Cell): string {
  return String(cell).normalize().toLowerCase().replace(/’/g, "'").replace(/\s+/g, " ").trim();
}

/** The cells of a column that hold something. */
export function filledDown(rows: Row[], column: number): Cell[] {
  return rows.map((row) => row.at(column)).filter((cell) => cell !== "");
}

export function usedColumns(rows: Row[]): number[] {
  const used = new Set<number>();
  for (const { cells } of rows) for (const [column, cell] of cells.entries()) if (cell !== "") used.add(column);
  return [...used].sort((a, b) => a - b);
}

/** Such as `rows 2 ("Ann") and 5 ("Bo")` or `column "Piano"`, for lines that run one way. */
export function labelOf(lines: Line[], nameOf = (row: Row): string => row.heading): string {
  const labels = lines.map((line) => (line instanceof Row ? line.label(nameOf(line)) : (line as Column).label));
  return `${lines[0] instanceof Row ? "row" : "column"}${lines.length > 1 ? "s" : ""} ${listed(labels)}`;
}

/** The option that gives the lines a role. A column of the main table goes by its heading, if that is short. */
export function giving(role: Role, ...lines: Line[]): { roles: Record<string, Role> } {
  const isNamed = (line: Line) => line instanceof Column && !line.table && /^.{1,40}$/.test(line.heading);
  return { roles: Object.fromEntries(lines.map((line) => [isNamed(line) ? line.heading : line.place, role])) };
}

export function columnLetter(column: number): string {
  return (column < 26 ? "" : columnLetter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
