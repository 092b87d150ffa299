// What reading a text may take. That depends on its punctuation more than on its length: "{}," is a whole Map.

import { limits } from "../limits.js";

export interface TextCost {
  /** Until the instance has been read and checked. */
  peak: number;
  /** From then on, beside the values. */
  keeps: number;
}

/** A table of doubles, the copy that a procedure may hold, and a mask where pairs are forbidden. */
const TABLE_BYTES_PER_VALUE = 17;

export function jsonCost(text: Uint8Array): TextCost {
  const count = tally(text);
  const containers = count("[{");
  const names = Math.ceil(count('"') / 2);
  const read = 3 * text.length + 20 * count(",") + 260 * containers + 180 * names;
  return { peak: read + sparseBytes(names), keeps: text.length + 40 * containers + 80 * names };
}

export function csvCost(text: Uint8Array): TextCost {
  const count = tally(text);
  const lines = Math.max(count("\n"), count("\r")) + 1;
  const cells = count(",;|>\t ") + lines;
  const names = Math.min(cells, lines + cells / Math.max(1, lines - 1));
  // In a list of choices any cell may name a new item, which then has a value on every line.
  const words = Math.min(cells, text.length - count("0123456789.+-,;|>\t \r\n"));
  const table = (TABLE_BYTES_PER_VALUE / 2) * Math.min(limits.heldValues, Math.min(lines, limits.agents) * cells);
  const read = 6 * text.length + 60 * cells + 220 * words + 300 * names;
  return { peak: Math.ceil(read + table), keeps: Math.ceil(2 * text.length + 80 * names) };
}

/** Values that are left out are 0, so a few names can describe a large table. */
function sparseBytes(names: number): number {
  return TABLE_BYTES_PER_VALUE * Math.min(limits.heldValues, names * Math.min(names, limits.agents));
}

/** Returns a function that says how often any of some ASCII characters occur. */
function tally(text: Uint8Array): (characters: string) => number {
  const counts = new Uint32Array(256);
  for (let at = 0; at < text.length; at++) counts[text[at]]++;
  return (characters) => [...characters].reduce((sum, character) => sum + counts[character.charCodeAt(0)], 0);
}
