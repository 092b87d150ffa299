import { refuse } from "../../solver/model/errors.js";
import { quote } from "../../solver/model/wording.js";
import { refuseOffering } from "../offers.js";
import type { Reading } from "../reading.js";
import { type Cell, cellAt, filled, filledDown, type Row, rowLabel, usedColumns } from "./grid.js";
import { isLabel } from "./headings.js";
import { isNumber, isWord } from "./numeral.js";
import { choiceIn } from "./ordinals.js";
import { wordReader } from "./words.js";

/** Splits off the first row if it holds names, and lines it up with the rows below. */
export function splitHeader(rows: Row[], reading: Reading): { header?: Row; body: Row[] } {
  const [first, ...body] = rows;
  if (!isHeader(first, body, reading)) return { body: rows };
  if (body.length === 0) refuse("invalid_file", "The table has a header and nothing below it. Add the values.");
  if (extendsHeader(body, reading))
    refuse(
      "ambiguous_file",
      `Row ${rowLabel(body[0])} looks like units or a second header. Delete it or row ${rowLabel(first)}, or name it in the option leaveOut as "row ${body[0].number}", so that one row holds the headings.`,
    );
  if (!lacksCorner(first, body)) return { header: first, body };
  reading.notices.push("The header is one cell short, so it was read as starting above the second column.");
  return { header: { ...first, cells: ["", ...first.cells] }, body };
}

/** Whether the first row below the header has neither a number nor a name. */
function extendsHeader(body: Row[], reading: Reading): boolean {
  if (body[0].cells.some(isNumber) || filled(body[0]).some(wordReader(reading))) return false;
  const corner = cellAt(body[0], usedColumns(body)[0]);
  return corner === "" || (isLabel(corner) && filled(body[0]).length > 1);
}

/** R and many people write no cell at all above the names. */
function lacksCorner(header: Row, body: Row[]): boolean {
  const [corner] = header.cells;
  const isOneLonger = (row: Row) => row.cells.length === header.cells.length + 1;
  const reachesEdge = usedColumns(body).at(-1) === usedColumns([header]).length;
  const names = filledDown(body, 0);
  const hasNames = !names.every(isNumber) || countsUp(names);
  return corner !== "" && !isLabel(corner) && reachesEdge && hasNames && body.every(isOneLonger);
}

function isHeader(first: Row, body: Row[], reading: Reading): boolean {
  const { options, notices } = reading;
  const { layout } = options;
  if (layout === "choices")
    return isLabel(filled(first)[0]) || first.cells[0] === "" || !recursBelow(filled(first).slice(1), body);
  if (layout && layout !== "long") return layout === "wide" || layout === "no-names";
  const wordIn = wordReader(reading, true);
  if (!first.cells.some(isNumber)) return !holdsAnswers(first, body, wordIn);
  if (layout === "long" || body.length === 0) return false;

  const [left, ...columns] = usedColumns([first, ...body]);
  const [corner, names] = [cellAt(first, left), filledDown(body, left)];
  const headings = columns.map((column) => cellAt(first, column));
  const isNamed = names.length > 0 && !names.every(isNumber);
  if (isLabel(corner) || (isNamed && corner === "")) return true;
  if (isNumber(corner) && !names.some(isNumber) && lacksCorner(first, body)) return true;

  const numbers = filled(first).filter(isNumber).length;
  const isOverNumbers = (column: number) =>
    isWord(cellAt(first, column)) && !wordIn(cellAt(first, column)) && filledDown(body, column).some(isNumber);
  const words = [left, ...columns].filter(isOverNumbers).length;
  if (words > numbers) return true;
  const unsure = (otherwise: "matrix" | "no-header"): never =>
    refuseOffering(
      "ambiguous_file",
      `Row ${rowLabel(first, corner)} may hold names or values. Set the option layout to "wide" if it holds names, or to ${quote(otherwise)} if it holds values.`,
      [`Row ${first.number} holds names`, { layout: "wide" }],
      [`Row ${first.number} holds values`, { layout: otherwise }],
    );
  if (!isNamed) {
    if (corner === "" && countsUp(headings) && countsUp(names) && names.length > 1) return true;
    if (!isNumber(corner) && !wordIn(corner) && couldBeNames(headings) && couldBeNames(names)) unsure("matrix");
    if (countsUp(first.cells) && first.cells.length > (Number(corner) === 0 ? 2 : 3))
      notices.push(
        `Row ${rowLabel(first)} was read as values. If it holds names, set the option layout to "no-names".`,
      );
    return false;
  }
  // A second column of text means a long table, whose header would have had no number.
  if (isNumber(corner) || (words === 0 && headings.some(isWord))) return false;
  if (words > 0 || (couldBeNames(headings) && rises(headings))) unsure("no-header");
  notices.push(
    `Row ${rowLabel(first, corner)} was read as values. If it is a header, set the option layout to "wide".`,
  );
  return false;
}

/** Whether a first row without numbers has words like those below it, as "Ida,yes,no" does. */
function holdsAnswers(first: Row, body: Row[], wordIn: (cell: Cell) => unknown): boolean {
  const column = first.cells.findLastIndex((cell) => cell !== "");
  const [last, below] = [cellAt(first, column), filledDown(body, column)];
  if (first.cells[0] === "" || isLabel(first.cells[0]) || below.some(isNumber)) return false;
  if (!wordIn(last)) return below.includes(last);
  // "1st choice" heads a column of names, and stands among ranks.
  return below.length > 0 ? below.every(wordIn) : !choiceIn(last) && !body.some((row) => row.cells.some(isNumber));
}

function recursBelow(cells: Cell[], body: Row[]): boolean {
  const below = new Set(body.flatMap(filled));
  return body.length === 0 || cells.some((cell) => below.has(cell));
}

/** Rooms, years and ids are whole and all different. */
function couldBeNames(cells: Cell[]): boolean {
  return cells.every((cell) => /^\d+$/.test(String(cell))) && new Set(cells).size === cells.length;
}

function rises(cells: Cell[]): boolean {
  return cells.length > 1 && cells.every((cell, at) => at === 0 || Number(cell) > Number(cells[at - 1]));
}

export function countsUp(cells: Cell[]): boolean {
  return couldBeNames(cells) && cells.every((cell, at) => Number(cell) === Number(cells[0]) + at);
}
