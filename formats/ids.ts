// From names as they are typed in a flag or written in a CSV, to an instance's ids.

import { parseCsv } from "hucre/csv";
import { refuse } from "../solver/model/errors.js";
import type { Id, Instance } from "../solver/model/instance.js";
import { counted, listed, quote } from "../solver/model/wording.js";
import { inert } from "./to-csv.js";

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

/** Every agent's id, or every item's. `parse` gives rows or a matrix, never named rows. */
export function allIds({ agents, items, valuations, matrix }: Instance, noun: "agent" | "item"): Set<Id> {
  const rows = (valuations ?? []) as number[][];
  const [names, length] =
    noun === "agent" ? [agents, matrix?.agents ?? rows.length] : [items, matrix?.items ?? rows[0]?.length];
  return new Set<Id>(names ?? Array.from({ length }, (_, index) => index));
}

/** Refuses a name that the values do not have, and shows those that they have. */
export function requireKnown(place: string, ids: Iterable<Id>, known: Set<Id>, noun: string): void {
  for (const id of ids) {
    if (known.has(id)) continue;
    const names = listed([...known].map(quote), 6);
    refuse("unknown_id", `${place}: ${quote(id)} is not among the ${counted(known.size, noun)}: ${names}.`);
  }
}
