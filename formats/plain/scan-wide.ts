import type { Instance } from "../../solver/model/instance.js";
import { type Reading, requireSize } from "../reading.js";
import { columnLabel, headingClue, type Row, rowLabel, type Table } from "../table/grid.js";
import { countsUp } from "../table/header.js";
import { hasRole, isLabel, means } from "../table/headings.js";
import { type Numbers, placeOf } from "../table/numbers.js";
import { isWord } from "../table/numeral.js";
import { isSureChoice } from "../table/ordinals.js";
import { mayBeAside, senseAmong } from "../table/rule-lines.js";
import type { WideLayout } from "../table/wide-layout.js";
import { wideInstance, withoutSums } from "../table/wide-values.js";
import { addTo } from "../values.js";
import { areDistinct, areOneKind, kindOfName, representatives } from "./plain-names.js";
import type { Scanner } from "./scanner.js";

/** `corner` is the top left of the table, and `layout` what the careful reader made of that. */
export function scanWide(scanner: Scanner, corner: Table, layout: WideLayout, reading: Reading): Instance | undefined {
  const { names, turned, values } = layout;
  const first = names ? 1 : 0;
  const isRegular =
    values.length === corner.columns.length - first &&
    values.every(({ at, holds }) => at >= first && holds === "values");
  if (!isRegular || layout.asideRows.size > 0 || (names && names.at !== 0)) return undefined;
  // A first row of numbers that count up, or three bare columns, earn a doubt that only the whole table can settle.
  if (!corner.header && (corner.columns.length === 3 || countsUp(corner.body[0].cells))) return undefined;

  const start = scanner.at;
  const cells = scanner.line(corner.header !== undefined);
  if (!cells) return undefined;
  const header = corner.header && { ...corner.header, cells };
  if (!header) scanner.at = start;
  const columnNames = header && cells.slice(first);
  if (columnNames && !arePlainHeadings(columnNames, names ? cells[0] : undefined)) return undefined;

  const width = cells.length - first;
  const rowNames: string[] | undefined = names && [];
  const rowAt = (index: number): Row => ({
    number: index + (header ? 2 : 1),
    cells: [rowNames?.[index] ?? ""],
    afterGap: false,
  });
  const place = header && names && ((row: number, column: number) => placeOf(header, rowAt(row), column + 1, 0));
  const numbers = scanRows(scanner, { width, turned, rowNames, place }, reading);
  if (!numbers || !scanner.isSettled) return undefined;
  const height = turned ? numbers.rows[0].length : numbers.rows.length;
  const hasGaps = numbers.empty.count + numbers.conflicts.size > 0;
  if (rowNames && !arePlainNames(rowNames, turned, hasGaps)) return undefined;
  // Numbers above and beside an empty corner are names only if both count up.
  const areNumbers = (some?: string[]) => some && kindOfName(some[0]) === "number";
  const areCounts = (some: string[] = []) => countsUp(some);
  if (
    areNumbers(rowNames) &&
    areNumbers(columnNames) &&
    cells[0] === "" &&
    !(areCounts(rowNames) && areCounts(columnNames))
  )
    return undefined;

  const lastRow = { label: rowLabel(rowAt(height - 1), rowNames?.at(-1)), name: rowNames?.at(-1) };
  const lastColumn = { label: columnLabel(header, cells.length - 1), name: columnNames?.at(-1) };
  const table = { ...numbers, isByAgent: true };
  const [rows, columns] = withoutSums(table, turned, lastRow, lastColumn, reading);
  if (rows < height) rowNames?.pop();
  if (columns < width) columnNames?.pop();
  const clues = headingClue(header && names ? cells[0] : "");
  return wideInstance({ ...table, rowNames, columnNames, clues, doubts: [] }, turned, reading);
}

function arePlainHeadings(headings: string[], corner: string | undefined): boolean {
  const isPlain = (heading: string) =>
    !hasRole(heading) && !isSureChoice(heading) && !/^(\d+\D|(first|second|third|fourth|fifth)$)/i.test(heading);
  const hasPlainCorner =
    corner === undefined || corner === "" || !(/rank|[[;]| - /i.test(corner) || isSureChoice(corner));
  const some = representatives(headings);
  const areKnown = corner !== undefined && isLabel(corner) ? some.every(kindOfName) : areOneKind(some);
  return hasPlainCorner && areKnown && some.every(isPlain) && areDistinct(headings);
}

function arePlainNames(names: string[], turned: boolean, hasGaps: boolean): boolean {
  const senseOf = senseAmong(names, turned ? "agents" : "items", "row");
  const isPlain = (name: string) =>
    !hasRole(name) || !(means(name, "total") || senseOf(name) || (hasGaps && mayBeAside(name)));
  const startsWell = kindOfName(names[0]) !== "text" || names.slice(0, 3).every(isWord);
  const some = representatives(names);
  return startsWell && areOneKind(some) && some.every(isPlain) && areDistinct(names);
}

interface Shape {
  width: number;
  turned: boolean;
  /** Filled in, if each row starts with a name. */
  rowNames?: string[];
  /** Given if a cell may be empty or x. */
  place?: (row: number, column: number) => string;
}

/** The rows come out by agent, so that no second copy is made to turn them. */
function scanRows(scanner: Scanner, { width, turned, rowNames, place }: Shape, reading: Reading): Numbers | undefined {
  const items = turned ? scanner.countLines() : width;
  requireSize(turned ? width : 1, items, reading);
  const mostRows = turned ? items : Math.min(reading.bounds.agents, reading.bounds.values / width);
  const rows: number[][] = turned ? Array.from({ length: width }, () => new Array<number>(items)) : [];
  const numbers: Numbers = { rows, conflicts: new Map(), clues: [], empty: { count: 0, first: "" } };
  const line = new Float64Array(width);
  const gapsDown = new Int32Array(width);
  let row = 0;
  for (; scanner.at < scanner.end; row++) {
    if (row + 1 > mostRows) return undefined;
    if (rowNames) {
      const name = scanner.text();
      if (name === undefined || !scanner.skipSeparator()) return undefined;
      rowNames[row] = name;
    }
    let gaps = 0;
    for (
      let column = scanner.numbers(line, 0, width);
      column < width;
      column = scanner.numbers(line, column + 1, width)
    ) {
      // Without any number, a row or column could be a note or a form's own.
      if (!place || ++gaps === width) return undefined;
      gapsDown[column]++;
      if (scanner.skipCross()) addTo(numbers.conflicts, row, column);
      else if (numbers.empty.count++ === 0) numbers.empty.first = place(row, column);
      line[column] = 0;
      if (column + 1 < width && !scanner.skipSeparator()) return undefined;
    }
    if (!scanner.skipLineEnd()) return undefined;
    if (turned) spread(line, rows, row);
    else rows.push(listOf(line));
  }
  return gapsDown.includes(row) ? undefined : numbers;
}

function spread(line: Float64Array, lists: number[][], at: number): void {
  for (let index = 0; index < line.length; index++) {
    if ((line[index] | 0) === line[index]) lists[index][at] = line[index] | 0;
    else lists[index][at] = line[index];
  }
}

/** Whole numbers make a list of small integers, which engines hold and read more cheaply than one of doubles. */
function listOf(line: Float64Array): number[] {
  const wholes = new Array<number>(Number.isInteger(line[0]) ? line.length : 0);
  let at = 0;
  for (; at < wholes.length && (line[at] | 0) === line[at]; at++) wholes[at] = line[at] | 0;
  if (at === line.length) return wholes;
  const doubles = new Array<number>(line.length);
  for (at = 0; at < line.length; at++) doubles[at] = line[at];
  return doubles;
}
