// From names as they are typed in a flag or written in a CSV, to an instance's ids.

import { parseCsv } from "hucre/csv";
import { inert } from "../formats/to-csv.js";
import type { Id } from "../index.js";

/** Finds the id that a piece of text stands for. Text that fits none is left for the SDK to refuse. */
export type Lookup = (text: string) => Id;

export function lookup(names: string[] | undefined): Lookup {
  if (!names) return (text) => (/^\d+$/.test(text) ? Number(text) : text);
  const written = names.map((name): [string, string] => [String(inert(name)).normalize().trim(), name]);
  const exact = new Set(names);
  const byWriting = new Map(written);
  return (text) => (exact.has(text) ? text : (byWriting.get(text.normalize().trim()) ?? text));
}

/** One name, or several as a line of CSV, so that a name with a comma can go in quotes. */
export function idsIn(line: string, names: string[] | undefined): Id[] {
  if (names?.includes(line)) return [line];
  const [cells = []] = parseCsv(line, { delimiter: "," });
  return cells.map((cell) => String(cell).trim()).map(lookup(names));
}
