import type { Instance } from "envy-graph";
import { type Renaming, renameInKept, renameInRules, unchanged } from "./rule-edits.js";
import { type Held, NO_RULES, type Rules, type Work } from "./work.js";

/** Takes a valid instance with rows or a matrix, and gives names to whatever has none. */
export function workOf(title: string, instance: Instance): Work {
  const { agents, items, valuations, matrix, meaning = "worth", cash, previous, loads, seats, ...others } = instance;
  const { agents: loadExceptions = {}, ...everybody } = loads ?? {};
  const { items: seatExceptions = {}, ...everyItem } = seats ?? {};
  const rules = { ...others, loads: everybody, loadExceptions, seats: everyItem, seatExceptions };
  const rows = matrix ? rowsOf(matrix) : (valuations as number[][]).map((row) => new Float64Array(row));
  const person: Renaming = agents ? unchanged : (index) => `Person ${Number(index) + 1}`;
  const item: Renaming = items ? unchanged : (index) => `Item ${Number(index) + 1}`;
  return {
    title,
    job: "other",
    agents: agents ?? rows.map((_, index) => person(String(index)) as string),
    items: items ?? Array.from(rows[0], (_, index) => item(String(index)) as string),
    rows,
    meaning,
    cash,
    rules: renameInRules({ ...NO_RULES, ...rules } as Rules, person, item),
    kept: renameInKept(previous && { division: previous as Held }, person, item),
    method: "auto",
  };
}

function rowsOf({ values, agents, items, layout }: NonNullable<Instance["matrix"]>): Float64Array[] {
  return Array.from({ length: agents }, (_, agent) =>
    new Float64Array(items).map(
      (_, item) => values[layout === "item-major" ? item * agents + agent : agent * items + item],
    ),
  );
}
