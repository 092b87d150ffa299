// The rules as the flat arrays that the core of the search reads. Allocation documents them.

import type { Allocation } from "../../assembly/search/allocation.js";
import { NONE } from "../../assembly/search/arithmetic.js";
import type { Setting } from "../model/problem.js";
import { temporary } from "../model/temporary.js";
import type { Core } from "./engine.js";

export interface Constraints {
  agents: number;
  items: number;
  units: number;
  forbidden?: Uint8Array;
  itemOf: Int32Array;
  pinned: Int32Array;
  firstUnits: Int32Array;
  optional: Int32Array;
  minLoads: Int32Array;
  maxLoads: Int32Array;
  /** The rules' numbers of the categories that can bind, which are the only ones here. */
  categories: number[];
  categoryStarts: Int32Array;
  categoriesOfItem: Int32Array;
  caps: Int32Array;
  /** The categories that a flow can keep, as Flow's layers, and whether others cross them. */
  innermost: Int32Array;
  outer: Int32Array;
  crossing: boolean;
}

export function constraintsOf({ holders, items, units, rules }: Setting): Constraints {
  const n = holders.count;
  const m = items.count;
  const firstUnits = new Int32Array(m + 1);
  const optional = new Int32Array(m).fill(NONE);
  const itemOf = new Int32Array(units.count);
  for (let item = 0; item < m; item++) {
    firstUnits[item + 1] = units.firstOf(item + 1);
    for (let unit = firstUnits[item]; unit < firstUnits[item + 1]; unit++) itemOf[unit] = item;
    if (rules.hasSeats(item)) optional[item] = units.copiesOf(item) - rules.minGiven(item);
  }
  const pinned = new Int32Array(units.count).fill(NONE);
  const unpinned = firstUnits.slice();
  for (const [agent, list] of rules.assigned) for (const item of list) pinned[unpinned[item]++] = agent;

  const byAgent = (count: (agent: number) => number): Int32Array =>
    new Int32Array(n).map((_, agent) => Math.min(count(agent), units.count));
  const minLoads = byAgent((agent) => rules.minLoad(agent));
  const maxLoads = byAgent((agent) => rules.maxLoad(agent));
  const members = (category: number): number[] => rules.categories[category].items;
  const limits = new Map<number, Int32Array>();
  for (const category of rules.categories.keys()) {
    const caps = byAgent((agent) => rules.capOf(category, agent));
    const size = members(category).reduce((sum, item) => sum + (rules.hasSeats(item) ? 1 : units.copiesOf(item)), 0);
    // A cap on all the items is a load.
    const isLoad = members(category).length === m && caps.every((cap, agent) => cap >= minLoads[agent]);
    if (isLoad) maxLoads.set(caps.map((cap, agent) => Math.min(cap, maxLoads[agent])));
    else if (caps.some((cap) => cap < size)) limits.set(category, caps);
  }
  const categories = [...limits.keys()].sort((a, b) => members(b).length - members(a).length);

  const caps = temporary(new Int32Array(categories.length * n));
  const categoryStarts = new Int32Array(m + 1);
  for (const category of categories) for (const item of members(category)) categoryStarts[item]++;
  for (let item = 1; item <= m; item++) categoryStarts[item] += categoryStarts[item - 1];
  const categoriesOfItem = new Int32Array(categoryStarts[m]);
  const innermost = new Int32Array(m);
  const outer = new Int32Array(categories.length + 1);
  let crossing = false;
  for (const [index, category] of categories.entries()) {
    caps.set(limits.get(category) as Int32Array, index * n);
    // Larger categories came first, so this one nests if all its items lie in the same one of those.
    outer[index + 1] = innermost[members(category)[0]];
    const nests = members(category).every((item) => innermost[item] === outer[index + 1]);
    crossing ||= !nests;
    for (const item of members(category)) {
      categoriesOfItem[--categoryStarts[item]] = index;
      if (nests) innermost[item] = index + 1;
    }
  }
  const sizes = { agents: n, items: m, units: units.count, forbidden: rules.forbidden };
  const limiting = {
    minLoads,
    maxLoads,
    categories,
    categoryStarts,
    categoriesOfItem,
    caps,
    innermost,
    outer,
    crossing,
  };
  return { ...sizes, itemOf, pinned, firstUnits, optional, ...limiting };
}

/** Whether the rules ask more than that every unit goes to somebody who may hold it. */
export function isLimiting({ units, optional, pinned, minLoads, maxLoads, categories }: Constraints): boolean {
  return (
    categories.length > 0 ||
    minLoads.some((min, agent) => min > 0 || maxLoads[agent] < units) ||
    optional.some((count) => count !== NONE) ||
    pinned.some((agent) => agent !== NONE)
  );
}

/** A allocation that holds only the assigned units. `values` is item-major, with one row for each item. */
export function openAllocation({ call, put }: Core, constraints: Constraints, values: Float64Array): Allocation {
  const barred = temporary(constraints.forbidden?.slice() ?? new Uint8Array(values.length));
  return call.newAllocation(
    constraints.agents,
    constraints.items,
    constraints.units,
    constraints.categories.length,
    put(values),
    put(barred),
    put(constraints.itemOf),
    put(constraints.pinned),
    put(constraints.firstUnits),
    put(constraints.optional),
    put(constraints.minLoads),
    put(constraints.maxLoads),
    put(constraints.categoryStarts),
    put(constraints.categoriesOfItem),
    put(constraints.caps),
  );
}
