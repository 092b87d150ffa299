import { isDateFormat, serialToDate } from "hucre";
import type { Cell } from "../table/grid.js";

/** Excel stores a date as a number, and only the cell's style tells the two apart. */
export class DateStyles {
  countsFrom1904 = false;
  /** The number formats that the workbook defines, by id. Any other id is one of Excel's own. */
  readonly formats = new Map<number, string>();
  private readonly isDate: boolean[] = [];

  /** Call this for each style in turn, after the formats are known. */
  addStyle(format: number): void {
    const code = this.formats.get(format);
    // The library takes digits alone for the id of one of Excel's formats.
    this.isDate.push(code === undefined ? isDateFormat(String(format)) : /\D/.test(code) && isDateFormat(code));
  }

  cell(value: number, style: number): Cell {
    return this.isDate[style] ? dateText(serialToDate(value, this.countsFrom1904).toJSON() ?? "#VALUE!") : value;
  }
}

/** An ISO date, without fractions of a second, and without its time if that is midnight. */
export function dateText(iso: string): string {
  return iso.replace(/(T00:00:00)?(\.\d+)?Z?$/, "");
}
