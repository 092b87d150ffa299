// The rules as the flat arrays that the core of the search reads. Supply and Demand document them.

import { NONE } from "../../assembly/search/arithmetic.js";
import type { Setting } from "../model/problem.js";
import type { PairQuota } from "../model/rules.js";
import { temporary } from "../model/temporary.js";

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
  /** Category × agent, and whether two categories overlap with neither inside the other. */
  caps: Int32Array;
  crossing: boolean;
  /** What the quotas ask beyond those caps. */
  quotas: PairQuota[];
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
  const innermost = new Int32Array(m);
  let crossing = false;
  for (const [index, category] of categories.entries()) {
    caps.set(limits.get(category) as Int32Array, index * n);
    // Larger categories came first, so this one nests if all its items lie in the same one of those.
    const outer = innermost[members(category)[0]];
    crossing ||= members(category).some((item) => innermost[item] !== outer);
    for (const item of members(category)) innermost[item] = index + 1;
  }
  const quotas = rules.quotas.flatMap((quota) =>
    quota.per !== "agent" ? quota : quota.min > 0 ? { ...quota, max: Infinity } : [],
  );
  const sizes = { agents: n, items: m, units: units.count, forbidden: rules.forbidden };
  return { ...sizes, itemOf, pinned, firstUnits, optional, minLoads, maxLoads, categories, caps, crossing, quotas };
}

/** Whether the rules ask more than that every unit goes to somebody who may hold it. */
export function isLimiting({ units, optional, pinned, minLoads, maxLoads, categories, quotas }: Constraints): boolean {
  return (
    categories.length + quotas.length > 0 ||
    minLoads.some((min, agent) => min > 0 || maxLoads[agent] < units) ||
    optional.some((count) => count !== NONE) ||
    pinned.some((agent) => agent !== NONE)
  );
}

export function isOneEach({ maxLoads }: Constraints): boolean {
  return maxLoads.every((max) => max <= 1);
}
