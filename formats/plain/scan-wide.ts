import type { Instance } from "../../solver/model/instance.js";
import { clueIn } from "../meaning.js";
import { type Reading, requireSize } from "../reading.js";
import { cellLabel, type Numbers } from "../table/assemble/numbers.js";
import { wideInstance } from "../table/assemble/wide.js";
import { Column, Row } from "../table/grid.js";
import { mayBeAside } from "../table/guess/rules.js";
import { countsUp, isWord } from "../table/numeral.js";
import type { Table } from "../table/table.js";
import { isSureChoice } from "../table/words.js";
import { addTo } from "../values.js";
import { has, isKnown, isLabel, means } from "../vocabulary.js";
import { areDistinct, areOneKind, kindOfName, representatives } from "./plain-names.js";
import type { Scanner } from "./scanner.js";

/** `corner` is the top left of the table, with the roles that the careful reader gave it. */
export function scanWide(scanner: Scanner, corner: Table, turned: boolean): Instance | undefined {
  const [[names], values, { header }] = [corner.having("name", "item"), corner.having("values"), corner];
  const first = names ? 1 : 0;
  const isRegular = values.every(({ at, holds }) => at >= first && holds === "values");
  if (!isRegular || values.length !== corner.columns.length - first) return undefined;
  // A first row of numbers that count up, or three bare columns, earn a doubt that only the whole table can settle.
  if (!corner.header && (corner.columns.length === 3 || countsUp(corner.body[0].cells))) return undefined;

  const start = scanner.at;
  const cells = scanner.line(corner.header !== undefined);
  if (!cells) return undefined;
  if (!header) scanner.at = start;
  const columnNames = header && cells.slice(first);
  if (columnNames && !arePlainHeadings(columnNames, names ? cells[0] : undefined)) return undefined;

  const width = cells.length - first;
  const rowNames: string[] | undefined = names && [];
  const rowAt = (at: number) => new Row(at + (header ? 2 : 1), [rowNames?.[at] ?? ""]);
  const columnAt = (at: number) => new Column(at + first, cells[at + first]);
  const place = header && names && ((row: number, column: number) => cellLabel(corner, rowAt(row), columnAt(column)));
  const numbers = scanRows(scanner, { width, turned, rowNames, place }, corner.reading);
  if (!numbers || !scanner.isSettled) return undefined;
  const height = turned ? numbers.rows[0].length : numbers.rows.length;
  if (rowNames && !arePlainNames(rowNames)) return undefined;
  // Numbers above and beside an empty corner are names only if both count up.
  const areNumbers = (some?: string[]) => some && kindOfName(some[0]) === "number";
  const areCounts = areNumbers(rowNames) && areNumbers(columnNames) && cells[0] === "";
  if (areCounts && !(countsUp(rowNames ?? []) && countsUp(columnNames ?? []))) return undefined;

  const wide = { ...numbers, isByAgent: true, rowNames, columnNames, clues: clueIn(names?.heading) };
  const instance = wideInstance(corner, { ...wide, turned, rowAt, columnAt });
  // A total that was dropped belongs in the reading, which has only the corner's lines.
  return numbers.rows.length * numbers.rows[0].length === height * width ? instance : undefined;
}

function arePlainHeadings(headings: string[], corner = ""): boolean {
  const some = representatives(headings);
  const extendsLast = (name: string, at: number) =>
    name.startsWith(some[at - 1]) && /^[\W_]/.test(name.slice(some[at - 1].length));
  const isTelling = (name: string) =>
    isKnown(name) || isSureChoice(name) || /^\d+\D/.test(name) || has(name, "bareOrdinal");
  if (has(corner, "rankWord") || /[[;]| - /.test(corner) || isSureChoice(corner)) return false;
  if (some.some((name, at) => isTelling(name) || (at > 0 && extendsLast(name, at)))) return false;
  return (isLabel(corner) ? some.every(kindOfName) : areOneKind(some)) && areDistinct(headings);
}

function arePlainNames(names: string[]): boolean {
  const isPlain = (name: string) => !isKnown(name) || !(means(name, "total") || mayBeAside(name));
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
  const numbers: Numbers = { rows, conflicts: new Map(), clues: [], empty: { count: 0, first: "", places: [] } };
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
      else if (numbers.empty.count++ < 2 && numbers.empty.places.push([row, column]) === 1)
        numbers.empty.first = place(row, column);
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
