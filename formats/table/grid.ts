import { grouped, quote } from "../../solver/model/wording.js";
import type { Clue } from "../clues.js";

/** Text is trimmed, and "" is an empty cell. Only workbooks and JSON have cells that are numbers already. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet would number it. */
  number: number;
  cells: Cell[];
  /** Whether an empty row lies just above. */
  afterGap: boolean;
}

/** The rows that hold something, and the character that separated their cells, if any did. */
export interface Grid {
  rows: Row[];
  separator?: string;
}

/** A grid once its title and notes are gone. `columns` lists those that hold something. */
export interface Table {
  header?: Row;
  body: Row[];
  columns: number[];
  separator?: string;
  /** What its title and notes may say of its meaning. */
  titles: Clue[];
  leaveOut: Selection;
  keep: Selection;
}

/** The rows and columns that an option names. */
export interface Selection {
  isEmpty: boolean;
  has(name: Cell): boolean;
  hasColumn(header: Row | undefined, column: number): boolean;
  requireAllFound(): void;
}

export function headingClue(text: string, kind = "heading", over?: Clue["over"]): Clue[] {
  return text === "" ? [] : [{ text, label: `the ${kind} ${quote(text)}`, over }];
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

export function cellAt(row: Row | undefined, column: number): Cell {
  return row?.cells[column] ?? "";
}

export function textAt(row: Row | undefined, column: number): string {
  return String(cellAt(row, column));
}

export function filled(row: Row): Cell[] {
  return row.cells.filter((cell) => cell !== "");
}

/** The cells of a column that hold something. */
export function filledDown(rows: Row[], column: number): Cell[] {
  return rows.map((row) => cellAt(row, column)).filter((cell) => cell !== "");
}

export function usedColumns(rows: Row[]): number[] {
  const used = new Set<number>();
  for (const { cells } of rows) for (const [column, cell] of cells.entries()) if (cell !== "") used.add(column);
  return [...used].sort((a, b) => a - b);
}

/** `4 ("Bo")`, to follow the word "row". */
export function rowLabel(row: Row, name: Cell = ""): string {
  return name === "" ? grouped(row.number) : `${grouped(row.number)} (${quote(String(name))})`;
}

/** `"Piano"`, or the spreadsheet's letter where there is no heading, to follow the word "column". */
export function columnLabel(header: Row | undefined, column: number): string {
  const heading = textAt(header, column);
  return heading === "" ? columnLetter(column) : quote(heading);
}

export function columnLetter(column: number): string {
  return (column < 26 ? "" : columnLetter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
