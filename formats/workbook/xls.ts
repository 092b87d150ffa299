// Workbooks of Excel 97 to 2003 (BIFF8, in Microsoft's MS-XLS).

import { refuse } from "../../solver/model/errors.js";
import type { Cell } from "../table/numeral.js";
import { readStreams } from "./compound-file.js";
import { DateStyles } from "./dates.js";
import { type OpenSheet, refuseProtected, type Sheet } from "./sheet.js";
import { RECORD, Records } from "./xls-records.js";

const ERRORS: Record<number, string> = {
  0: "#NULL!",
  7: "#DIV/0!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

/** What comes before the first sheet. */
interface Globals {
  sheets: { name: string; start: number; isHidden: boolean; hasCells: boolean }[];
  strings: string[];
  dates: DateStyles;
}

export function readXls(bytes: Uint8Array, open: OpenSheet): void {
  const streams = readStreams(bytes);
  if (streams.has("encryptedpackage")) refuseProtected();
  const stream = (streams.get("workbook") ?? streams.get("book"))?.();
  if (!stream) throw new Error("The file holds no workbook.");
  const globals = readGlobals(new Records(stream));
  const starts = globals.sheets.map(({ start }) => start);
  if (new Set(starts).size < starts.length) throw new Error("Two sheets start at the same place.");
  for (const { name, start, isHidden, hasCells } of globals.sheets) {
    const sheet = open(name, isHidden);
    const end = starts.reduce((least, other) => (other > start ? Math.min(least, other) : least), stream.length);
    if (hasCells) readCells(new Records(stream.subarray(start, end)), sheet, globals);
  }
}

function readGlobals(records: Records): Globals {
  if (records.next() !== RECORD.start || records.u16() !== 0x600)
    refuse("invalid_file", "The workbook is from Excel 95 or earlier. Save it as .xlsx or CSV.");
  const { sheets, strings, dates }: Globals = { sheets: [], strings: [], dates: new DateStyles() };
  for (let type = records.next(); type !== RECORD.end; type = records.next()) {
    if (type === RECORD.password) refuseProtected();
    else if (type === RECORD.dateSystem) dates.countsFrom1904 = records.u16() === 1;
    else if (type === RECORD.format) dates.formats.set(records.u16(), records.string(records.u16()));
    else if (type === RECORD.style) dates.addStyle(records.skip(2).u16());
    else if (type === RECORD.sheet) {
      const [start, state, kind] = [records.u32(), records.u8(), records.u8()];
      sheets.push({ name: records.string(records.u8()), start, isHidden: (state & 3) !== 0, hasCells: kind === 0 });
    } else if (type === RECORD.strings)
      for (let left = records.skip(4).u32(); left > 0 && records.hasMore; left--)
        strings.push(records.string(records.u16()));
  }
  return { sheets, strings, dates };
}

function readCells(records: Records, sheet: Sheet, globals: Globals): void {
  if (records.next() !== RECORD.start) throw new Error("A sheet does not start where it should.");
  // A chart is a stream of records of its own, within the sheet's.
  for (let depth = 1; depth > 0 && sheet.wantsMore; ) {
    const type = records.next();
    if (type === RECORD.start) depth++;
    else if (type === RECORD.end) depth--;
    else if (depth === 1) readRecord(type, records, sheet, globals);
  }
}

function readRecord(type: number, records: Records, sheet: Sheet, { strings, dates }: Globals): void {
  const put = (value: (style: number) => Cell) => sheet.put(records.u16(), records.u16(), value(records.u16()));
  switch (type) {
    case RECORD.row: {
      const row = records.u16();
      if (records.skip(10).u16() & 0x20) sheet.hiddenRows.push([row, 1]);
      break;
    }
    case RECORD.columns: {
      const [first, last] = [records.u16(), records.u16()];
      if (records.skip(4).u16() & 1) sheet.hiddenColumns.push([first, last - first + 1]);
      break;
    }
    case RECORD.merged:
      for (records.skip(2); records.left >= 8; )
        sheet.merge(records.u16(), records.u16(), records.u16(), records.u16());
      break;
    case RECORD.shortNumber:
    case RECORD.shortNumbers: {
      const row = records.u16();
      for (let column = records.u16(); records.left >= 6; column++) {
        const style = records.u16();
        sheet.put(row, column, dates.cell(shortNumber(records.u32()), style));
      }
      break;
    }
    case RECORD.number:
      put((style) => dates.cell(records.view(8).getFloat64(0, true), style));
      break;
    case RECORD.sharedText:
      put(() => strings[records.u32()] ?? "#REF!");
      break;
    case RECORD.text:
    case RECORD.richText:
      put(() => records.string(records.u16()));
      break;
    case RECORD.truthOrError:
      put(() => truthOrError(records.u8(), records.u8() === 1));
      break;
    case RECORD.formula:
      put((style) => formulaResult(records, style, dates));
  }
}

/** Thirty bits of an integer or of a double's top, and a flag that makes them hundredths. */
function shortNumber(bits: number): number {
  const double = new DataView(new ArrayBuffer(8));
  double.setUint32(0, bits & ~3);
  return (bits & 2 ? bits >> 2 : double.getFloat64(0)) / (bits & 1 ? 100 : 1);
}

function truthOrError(code: number, isError: boolean): string {
  return isError ? (ERRORS[code] ?? "#VALUE!") : String(code !== 0);
}

function formulaResult(records: Records, style: number, dates: DateStyles): Cell {
  const result = records.view(8);
  if (result.getUint16(6) !== 0xffff) return dates.cell(result.getFloat64(0, true), style);
  const kind = result.getUint8(0);
  if (kind !== 0) return kind === 3 ? "" : truthOrError(result.getUint8(2), kind === 2);
  // Text has a record of its own, before which a formula that several cells share may be defined.
  if (records.next() !== RECORD.formulaText && records.next() !== RECORD.formulaText)
    throw new Error("A formula's text is missing.");
  return records.string(records.u16());
}
