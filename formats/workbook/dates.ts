import { isDateFormat, serialToDate } from "hucre";
import type { Cell } from "../table/numeral.js";

/** Those of Excel's own formats that show a time and no day. */
const TIMES = [18, 19, 20, 21, 45, 46, 47];
/** A format's locale, colour and literal text. */
const ASIDES = /\[[^\]]{3,}\]|"[^"]*"/g;

/** Excel stores a date as a number, and only the cell's style tells the two apart. */
export class DateStyles {
  countsFrom1904 = false;
  /** The number formats that the workbook defines, by id. Any other id is one of Excel's own. */
  readonly formats = new Map<number, string>();
  private readonly kinds: ("number" | "date" | "time")[] = [];

  /** Call this for each style in turn, after the formats are known. */
  addStyle(format: number): void {
    const code = this.formats.get(format);
    // The library takes digits alone for the id of one of Excel's formats.
    const isDate = code === undefined ? isDateFormat(String(format)) : /\D/.test(code) && isDateFormat(code);
    const isTime = code === undefined ? TIMES.includes(format) : /^[^dy]*[hs][^dy]*$/i.test(code.replace(ASIDES, ""));
    this.kinds.push(isDate ? (isTime ? "time" : "date") : "number");
  }

  cell(value: number, style: number): Cell {
    const kind = this.kinds[style] ?? "number";
    if (kind === "number") return value;
    // A whole timestamp may be shown as its time alone, but no duration lasts for years.
    if (kind === "time" && value >= 0 && value < 1_000) return timeText(Math.round(value * 86_400));
    return dateText(serialToDate(value, this.countsFrom1904).toJSON() ?? "#VALUE!");
  }
}

/** "9:00" or "26:00:30": a time of day, or a duration. */
function timeText(seconds: number): string {
  const part = (count: number) => `:${String(Math.floor(count) % 60).padStart(2, "0")}`;
  return Math.floor(seconds / 3_600) + part(seconds / 60) + (seconds % 60 ? part(seconds) : "");
}

/** An ISO date, without fractions of a second, and without its time if that is midnight. */
export function dateText(iso: string): string {
  return iso.replace(/(T00:00:00)?(\.\d+)?Z?$/, "");
}
