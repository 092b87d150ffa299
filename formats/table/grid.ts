import type { Meaning } from "../../solver/model/instance.js";
import { grouped, listed, quote } from "../../solver/model/wording.js";
import type { Role, Side } from "../roles.js";

/** Text is trimmed, and "" is an empty cell. Only workbooks and JSON have cells that are numbers already. */
export type Cell = string | number;

interface Roled {
  role?: Role;
  /** Why it has its role. Plain values need no reason. */
  reason?: string;
  /** The option that gave it its role. */
  givenBy?: string;
}

export interface Row extends Roled {
  /** As a spreadsheet would number it. */
  number: number;
  cells: Cell[];
  /** Whether an empty row lies just above. */
  afterGap: boolean;
}

export interface Column extends Roled {
  at: number;
  heading: Cell;
  /** Those of the body that hold something. */
  cells: Cell[];
  /** "values" as soon as one cell is a number or tries to be, so that a typing error is reported and not dropped. */
  holds: "nothing" | "dates" | "emails" | "words" | "values";
  /** The two parts of a heading in a form's grid. */
  grid?: { question: string; item: string };
  /** For a choice: its place, or else what separates the items in one cell. */
  rank?: number;
  separator?: string;
  /** For an id: whose it is, if not the agents'. */
  side?: Side;
}

export type Line = Row | Column;

/** The rows that hold something, and the character that separated their cells, if any did. */
export interface Grid {
  rows: Row[];
  separator?: string;
}

export interface Table extends Grid {
  /** All the rows of headings, as one. */
  header?: Row;
  /** The rows that have no other role than to hold an agent's or an item's values. */
  body: Row[];
  /** Those that hold something. */
  columns: Column[];
  /** Set for a second table. */
  lists?: Side;
}

/** Words in the file that may say what its numbers are. */
export interface Clue {
  text: string;
  /** Such as `the heading "Cost"`, to follow "because of". */
  label: string;
  /** What it says, where its reader knows already. */
  says?: Meaning;
  /** What it heads, where that is known. A title, over the whole sheet, speaks less surely of the numbers. */
  over?: "numbers" | "items" | "sheet";
  /** Whether no option may turn it into worth. */
  isFinal?: boolean;
}

export function clueIn(cell: Cell | undefined, kind = "heading", over?: Clue["over"]): Clue[] {
  return cell ? [{ text: String(cell), label: `the ${kind} ${quote(cell)}`, over }] : [];
}

/** The first role that a line is given stands, and the options have the first word. */
export function assign(line: Line, role: Role, reason?: string): void {
  if (!line.role) Object.assign(line, { role, reason });
}

export function withRole<Some extends Line>(lines: Some[], ...roles: (Role | undefined)[]): Some[] {
  return lines.filter(({ role }) => roles.includes(role));
}

export function toRows(lines: Cell[][]): Row[] {
  const rows: Row[] = [];
  for (const [index, line] of lines.entries()) {
    const cells = line.map(cleaned);
    const afterGap = index > (rows.at(-1)?.number ?? 0);
    if (cells.some((cell) => cell !== "")) rows.push({ number: index + 1, cells, afterGap });
  }
  return rows;
}

/** Drops what nobody can see: padding, direction marks, and the difference between "ë" and "e" with two dots. */
export function cleaned(cell: Cell): Cell {
  if (typeof cell === "number") return cell;
  const seen = /[^ -~]/.test(cell) ? cell.replace(/[\0\u200b\u200e\u200f\ufeff]/g, "").normalize() : cell;
  return seen.trim();
}

/** Text as it is compared where case and spacing must not matter. */
export function folded(cell: Cell): string {
  return String(cell).normalize().toLowerCase().replace(/’/g, "'").replace(/\s+/g, " ").trim();
}

export const cellAt = (row: Row | undefined, column: number): Cell => row?.cells[column] ?? "";
export const textAt = (row: Row | undefined, column: number): string => String(cellAt(row, column));
export const filled = ({ cells }: { cells: Cell[] }): Cell[] => cells.filter((cell) => cell !== "");
export const allDiffer = ({ cells }: { cells: Cell[] }): boolean => new Set(cells).size === cells.length;
export const mostly = <T>(list: T[], test: (entry: T) => unknown): boolean =>
  list.filter(test).length * 2 > list.length;

/** The cells of a column that hold something. */
export function filledDown(rows: Row[], column: number): Cell[] {
  return filled({ cells: rows.map((row) => cellAt(row, column)) });
}

export function usedColumns(rows: Row[]): number[] {
  const used = new Set<number>();
  for (const { cells } of rows) for (const [column, cell] of cells.entries()) if (cell !== "") used.add(column);
  return [...used].sort((a, b) => a - b);
}

export function headingOf(line: Line): string {
  return String("at" in line ? line.heading : (line.cells.find((cell) => cell !== "") ?? ""));
}

/** `4 ("Bo")`, to follow the word "row". */
export function rowLabel(row: Row, name: Cell = ""): string {
  return name === "" ? grouped(row.number) : `${grouped(row.number)} (${quote(String(name))})`;
}

/** `"Piano"`, or the spreadsheet's letter where there is no heading, to follow the word "column". */
export function columnLabel({ at, heading }: Pick<Column, "at" | "heading">): string {
  return heading === "" ? columnLetter(at) : quote(String(heading));
}

/** Such as `rows 2 ("Ann") and 5 ("Bo")` or `column "Piano"`, for lines that run one way. */
export function labelOf(lines: Line[], nameOf: (row: Row) => string = headingOf): string {
  const labels = lines.map((line) => ("at" in line ? columnLabel(line) : rowLabel(line, nameOf(line))));
  return `${"at" in lines[0] ? "column" : "row"}${lines.length > 1 ? "s" : ""} ${listed(labels)}`;
}

export function placeOf(line: Line, table?: Side): string {
  return `${table ? `${table} ` : ""}${"at" in line ? `column ${columnLetter(line.at)}` : `row ${line.number}`}`;
}

export function columnLetter(column: number): string {
  return (column < 26 ? "" : columnLetter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
