import type { CellValue, Sheet } from "hucre";
import { readOds } from "hucre/ods";
import { readXls, readXlsx } from "hucre/xlsx";
import { EnvyGraphError, refuse } from "../model/errors.js";
import { requireAtMost } from "../model/limits.js";
import { listed, quote } from "../model/wording.js";
import { isWorkbook, isZip, unzippedSize } from "./bytes.js";
import type { Reading } from "./reading.js";
import { type Cell, type Grid, toRows } from "./table/grid.js";
import { isNumber } from "./table/numeral.js";

const UNZIPPED_BYTES = 250_000_000;

/** The cells of the sheet that the options name, or else of the first visible one that holds a number. */
export async function readSheet(bytes: Uint8Array, { options, notices }: Reading): Promise<Grid> {
  const sheets = await open(bytes);
  const names = (some: Sheet[]) => listed(some.map(({ name }) => quote(name)));
  if (options.sheet !== undefined) {
    const named = sheets.find(({ name }) => name === options.sheet);
    if (named) return toGrid(named, notices);
    refuse("invalid_option", `The workbook has no sheet ${quote(options.sheet)}, only ${names(sheets)}.`);
  }
  const filled = sheets.filter(({ rows }) => rows.some((row) => row.some((cell) => cell !== null)));
  const visible = filled.filter(({ hidden, veryHidden }) => !hidden && !veryHidden);
  const sheet = visible.find(({ rows }) => rows.some((row) => row.map(toCell).some(isNumber))) ?? visible[0];
  if (!sheet) refuse("invalid_file", "The workbook is empty. It needs each agent's value for each item.");
  const others = filled.filter((other) => other !== sheet);
  if (others.length > 0)
    notices.push(`Read the sheet ${quote(sheet.name)} and not ${names(others)}. To change that, set the option sheet.`);
  return toGrid(sheet, notices);
}

async function open(bytes: Uint8Array): Promise<Sheet[]> {
  if (!isWorkbook(bytes)) refuse("invalid_file", "This is not a workbook. Read CSV, JSON and PrefLib with parse.");
  if (isZip(bytes)) requireAtMost(unzippedSize(bytes), UNZIPPED_BYTES, "unpacked bytes", "Save the sheet as CSV.");
  try {
    // The library's own detection would also accept .xlsb, of which it can miss cells.
    const workbook = isZip(bytes) ? readXlsx(bytes).catch(() => readOds(bytes)) : readXls(bytes);
    return (await workbook).sheets;
  } catch (cause) {
    throw new EnvyGraphError(
      "invalid_file",
      "The workbook cannot be opened: it is damaged, too large, protected by a password, or another kind of file. Save the sheet as CSV.",
      { cause },
    );
  }
}

function toGrid(sheet: Sheet, notices: string[]): Grid {
  const cells = sheet.rows.map((row) => row.map(toCell));
  for (const [address, { formula, value }] of sheet.cells ?? []) {
    const [row, column] = address.split(",").map(Number);
    // A program that writes a formula may store no result for it, and that must not pass for an empty cell.
    if (formula !== undefined && value === null && cells[row]) cells[row][column] = `=${formula}`;
  }
  if ([...(sheet.rowDefs?.values() ?? []), ...(sheet.columns ?? [])].some((line) => line?.hidden))
    notices.push("The sheet has hidden rows or columns, which were read like the others.");
  return { rows: toRows(cells) };
}

function toCell(value: CellValue): Cell {
  if (value instanceof Date) return value.toJSON()?.replace(/(T00:00:00)?\.\d+Z$/, "") ?? "#VALUE!";
  // Spreadsheets show 15 digits. Past those lies the noise of a formula such as 0.1 + 0.2.
  if (typeof value === "number") return Number.isInteger(value) ? value : Number(value.toPrecision(15));
  return String(value ?? "");
}
