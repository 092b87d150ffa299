import { refuse } from "../../solver/model/errors.js";
import { requireAtMost } from "../../solver/model/limits.js";
import { note, type Reading } from "../reading.js";
import { cleaned, type Grid, Row, usedColumns } from "../table/grid.js";
import { type Cell, isNumber } from "../table/numeral.js";

export const SAVE_AS_CSV = "Save the sheet as CSV.";

const MOST_CELLS = 20_000_000;

/** What the record of a row costs, counted in cells. */
const ROW_COST = 16;

/** How much of a sheet is of use: its cells, only whether it has any, or not even that. */
export type Need = "all" | "any cell" | "nothing";

/** A format's reader calls this for each sheet in turn, and fills the sheet while it `wantsMore`. */
export type OpenSheet = (name: string, isHidden: boolean) => Sheet;

/** `count` rows or columns, from the zero-based `first`. */
export type Span = [first: number, count: number];

export function refuseProtected(): never {
  return refuse("invalid_file", "The workbook is protected by a password. Save a copy without one.");
}

/** The cells of one sheet. Empty rows take no memory, however far down the last cell lies. */
export class Sheet {
  /** How many cells were found to hold something. */
  size = 0;
  hasNumber = false;
  readonly hiddenRows: Span[] = [];
  readonly hiddenColumns: Span[] = [];
  private readonly lines = new Map<number, Cell[]>();

  constructor(
    readonly name: string,
    readonly isHidden: boolean,
    readonly need: Need,
    /** In this sheet and those before it. */
    public cellsSoFar: number,
  ) {}

  get wantsMore(): boolean {
    return this.need === "all" || (this.need === "any cell" && this.size === 0);
  }

  /** Puts one value in a rectangle of cells. */
  put(row: number, column: number, value: Cell, height = 1, width = 1): void {
    if (value === "") return;
    this.size += height * width;
    if (this.need !== "all") return;
    if (![row, column, height, width].every(isCount)) throw new RangeError("A cell has no valid place.");
    const cell = withoutNoise(value);
    this.hasNumber ||= isNumber(cell);
    const end = column + width;
    this.requireRoom(height * width);
    for (let at = row; at < row + height; at++) {
      const line = this.lines.get(at) ?? [];
      if (line.length === 0) this.lines.set(at, line);
      const added = Math.max(end - line.length, width) + (line.length === 0 ? ROW_COST : 0);
      this.requireRoom(added);
      this.cellsSoFar += added;
      while (line.length < end) line.push("");
      line.fill(cell, column, end);
    }
  }

  /** A merged cell shows only its top left value, but the others may still be stored. */
  merge(top: number, bottom: number, left: number, right: number): void {
    const rows = bottom - top < this.lines.size ? Array.from({ length: bottom - top + 1 }, (_, at) => top + at) : [];
    for (const row of rows.length > 0 ? rows : this.lines.keys()) {
      const line = row >= top && row <= bottom ? this.lines.get(row) : undefined;
      this.cellsSoFar += 1 + Math.max(0, Math.min(line?.length ?? 0, right) - left);
      this.requireRoom(0);
      line?.fill("", row === top ? left + 1 : left, right + 1);
    }
  }

  toGrid(reading: Reading): Grid {
    const rows: Row[] = [];
    for (const [index, line] of [...this.lines].sort(([a], [b]) => a - b)) {
      const row = new Row(index + 1, line.map(cleaned), index > (rows.at(-1)?.number ?? 0));
      if (row.heading !== "") rows.push(row);
    }
    const filledRows = rows.map(({ number }) => number - 1);
    if (overlap(this.hiddenRows, filledRows) || overlap(this.hiddenColumns, usedColumns(rows)))
      note(reading, "hidden_lines", "The sheet has hidden rows or columns, which were read like the others.");
    return { rows };
  }

  private requireRoom(cells: number): void {
    requireAtMost(this.cellsSoFar + cells, MOST_CELLS, "cells", "Delete stray cells, or save the table as CSV.");
  }
}

function isCount(number: number): boolean {
  return Number.isInteger(number) && number >= 0;
}

/** Spreadsheets show 15 digits. Past those lies the noise of a formula such as 0.1 + 0.2. */
function withoutNoise(value: Cell): Cell {
  if (typeof value === "string" || Number.isInteger(value)) return value;
  return Number.isFinite(value) ? Number(value.toPrecision(15)) : "#NUM!";
}

/** Whether one of `places`, which rise, lies in one of `spans`. */
function overlap(spans: Span[], places: number[]): boolean {
  let next = 0;
  return spans
    .sort(([a], [b]) => a - b)
    .some(([first, count]) => {
      while (places[next] < first) next++;
      return places[next] < first + count;
    });
}
