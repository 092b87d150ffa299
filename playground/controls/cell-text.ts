// What people type or paste into cells.

import type { Entry } from "../work/table-edits.js";

/** Larger pastes are read as a table of their own, in the background. */
const LONGEST_BLOCK = 2_000;

export type Reading = { entry: Entry } | { fault: string };

export function readEntry(typed: string): Reading {
  const text = typed
    .trim()
    .replace("−", "-")
    .replace(/^(\d+)(st?|nd?|rd?|th?)$/i, "$1");
  if (/^[x×]$/i.test(text)) return { entry: "forbidden" };
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+$/.test(text))
    return { fault: "can be read in two ways. Write thousands without a comma, and decimals with a point" };
  if (/^[-+]?[.,]?$/.test(text)) return { entry: 0 };
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
  if (Number.isNaN(value)) return { fault: "is not a number. Type one such as 12.5, or x to forbid the item" };
  return Math.abs(value) < 1e100 ? { entry: value } : { fault: "is too large. Use a smaller unit" };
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
