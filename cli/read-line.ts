import type { Instance } from "../sdk/index.js";
import { counted } from "../sdk/internal.js";

const SHOWN = 3;
const LONGEST_NAME = 30;
const MEANINGS = { worth: "values", cost: "costs", rank: "ranks" };

/** What the file came to, so that a misreading shows before the answer does. */
export function readLine({ agents, items, valuations, matrix, meaning = "worth" }: Instance): string {
  const rows = (valuations ?? []) as number[][];
  const people = counted(matrix?.agents ?? rows.length, "person", "people") + firstOf(agents);
  const things = counted(matrix?.items ?? rows[0]?.length ?? 0, "item") + firstOf(items);
  return `Read ${people} and ${things}, as ${MEANINGS[meaning] ?? meaning}.`;
}

/** The first few and the last, since a row or column that does not belong mostly stands at an end. */
function firstOf(names: string[] | undefined): string {
  if (!Array.isArray(names)) return "";
  const shown = names.length > SHOWN + 2 ? [...names.slice(0, SHOWN), "…", names[names.length - 1]] : names;
  const short = (name: string) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name);
  return ` (${shown.map((name) => short(String(name).replace(/\s+/g, " "))).join(", ")})`;
}
