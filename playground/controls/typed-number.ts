// What people type or paste as a number. It is read as a file's cell is, and may also be a fraction.

import { readNumeral } from "../../sdk/internal.js";
import type { Entry } from "../work/table-edits.js";

export interface TypedNumber {
  value: number;
  /** The less likely meaning of a text such as "5,000", which its writer must be asked about. */
  other?: number;
  /** Whether it was written as a part of a whole, such as 1/2 or 50%. */
  isPart?: boolean;
  /** As it was written, such as "£". */
  currency?: string;
}

/** Words that follow the text, such as "is not a number". */
type Fault = { fault: string };

/** Larger pastes are read as a table of their own, in the background. */
const LONGEST_BLOCK = 2_000;
const LOCAL_MARK = (0.5).toLocaleString().includes(",") ? "," : ".";

export function readNumber(typed: string, isMoney = false): TypedNumber | Fault {
  const text = typed.trim().replace(/^(\d+)(st|nd|rd|th)$/i, "$1");
  const [, whole = 0, above, below] = /^(?:(\d{1,9}) +)?(\d{1,9}) *[/⁄] *([1-9]\d{0,8})$/.exec(text) ?? [];
  if (below) return { value: Number(whole) + Number(above) / Number(below), isPart: true };
  const numeral = readNumeral(text);
  if (!numeral) return { fault: "is not a number. Type one such as 12.5" };
  const readings = [numeral[LOCAL_MARK], numeral[LOCAL_MARK === "." ? "," : "."]];
  const [value, other] = new Set(readings.filter((reading) => reading !== undefined));
  if (Math.abs(value) >= 1e100) return { fault: "is too large. Use a smaller unit" };
  if (numeral.unit === "%") return { value, other, isPart: true };
  const currency = numeral.unit || undefined;
  // Prices do not have three decimals.
  if (other !== undefined && (isMoney || currency))
    return { value: Math.abs(other) > Math.abs(value) ? other : value, currency };
  return { value, other, currency };
}

export function isCross(text: string): boolean {
  return /^\s*[x×]\s*$/i.test(text);
}

/** For a cell whose writer cannot be asked, so that what is ambiguous is a fault. */
export function readEntry(text: string): { entry: Entry } | Fault {
  if (isCross(text)) return { entry: "forbidden" };
  const reading = readNumber(text.trim() || "0");
  if ("fault" in reading) return reading;
  const { value, other } = reading;
  return other === undefined ? { entry: value } : { fault: `can be read in two ways, as ${value} or as ${other}` };
}

/** Cells copied from a spreadsheet, if they hold nothing but values. */
export function readBlock(text: string): Entry[][] | undefined {
  if (text.length > LONGEST_BLOCK * 8) return undefined;
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  const block = lines.map((line) => line.split("\t").map(readEntry));
  const cells = block.flat();
  if (cells.length > LONGEST_BLOCK || cells.some((cell) => "fault" in cell)) return undefined;
  return block.map((line) => line.flatMap((cell) => ("entry" in cell ? cell.entry : [])));
}
