import { refuse } from "./errors.js";
import { limits, requireAtMost } from "./limits.js";
import type { Problem } from "./problem.js";
import { Scale } from "./scale.js";
import { cellPlace, copyTable } from "./table.js";

/** The whole table, scaled, for the procedures that look at values in any order. Here "items" are units. */
export interface Dense {
  agents: number;
  items: number;
  /** An agent's value for an item is at `item * agents + agent`. */
  values: Float64Array;
  /** The same with one row for each item, whatever its copies. */
  byItem: Float64Array;
  scale: Scale;
  hasChores: boolean;
}

/** `goodsOnly` names the feature or method, if any, that rules out negative values. */
export function densify(problem: Problem, goodsOnly?: string): Dense {
  const { agents, items, units } = problem;
  const n = agents.count;
  requireAtMost(n * units.count, limits.heldValues, "values (agents × items)", 'Use method "stream".');
  const table = copyTable(problem.table);
  const chore = firstNegative(table);
  const hasChores = chore < table.length;
  if (hasChores && goodsOnly) refuseChore(problem, Math.floor(chore / n), goodsOnly);

  const scale = new Scale();
  for (let item = 0; item < items.count; item++) scale.fit(table, item * n, (item + 1) * n, units.copiesOf(item));
  for (const { bonus } of problem.synergies) scale.fit(Float64Array.of(bonus), 0, 1);
  for (const budget of problem.budgets.values()) scale.fit(Float64Array.of(budget), 0, 1, 0);
  if (!scale.exact) scale.factor = 1;
  if (scale.factor > 1) for (let at = 0; at < table.length; at++) table[at] = scale.apply(table[at]);

  const values = units.hasCopies ? new Float64Array(n * units.count) : table;
  for (let unit = 0; units.hasCopies && unit < units.count; unit++) {
    const from = units.itemOf(unit) * n;
    values.set(table.subarray(from, from + n), unit * n);
  }
  return { agents: n, items: units.count, values, byItem: table, scale, hasChores };
}

/** Names the first agent to whom an item is a chore, and the feature or method that rules chores out. */
export function refuseChore({ agents, items, table }: Problem, item: number, goodsOnly: string): never {
  let agent = 0;
  while (table.at(agent, item) >= 0) agent++;
  const place = cellPlace(agents, agent, items.label(item));
  refuse("unsupported", `${place} is negative, but no procedure guarantees EF1 for chores together with ${goodsOnly}.`);
}

/** Its index, or the length if there is none. */
function firstNegative(values: Float64Array): number {
  let at = 0;
  while (at < values.length && values[at] >= 0) at++;
  return at;
}
