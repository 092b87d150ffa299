// Caps and quotas in one form, and which of them nest.

import type { Setting } from "../../model/problem.js";
import type { PairQuota } from "../../model/rules.js";

export interface Tally extends Omit<PairQuota, "name"> {
  /** It stands at `index` in `rules.categories`, or in `rules.quotas`. */
  rule: "cap" | "quota";
  index: number;
  /** The agents who have another max. */
  caps?: Map<number, number>;
}

/** A tally's members on one side. `owner` is the agent or item, if it counts for that one alone. */
export interface TallySet {
  tally: Tally;
  members: readonly number[];
  owner?: number;
}

/** Sets that are nested or disjoint, each after those around it. They are counted from 1, and 0 is the whole. */
export interface LaminarFamily {
  sets: TallySet[];
  parents: number[];
  /** Member → the smallest set that has it. */
  innermost: Int32Array;
}

/** Leaves out the caps that nobody could pass. */
export function talliesOf({ holders, items, units, rules }: Setting): Tally[] {
  const tallies: Tally[] = [];
  const highestLoad = rules.loads?.max.reduce((most, max) => Math.max(most, max)) ?? Infinity;
  for (const [index, { items: members, cap, caps }] of rules.categories.entries()) {
    const size = members.reduce((sum, item) => sum + (rules.hasSeats(item) ? 1 : units.copiesOf(item)), 0);
    const isForAll = cap < Math.min(size, highestLoad);
    const bound = isForAll
      ? []
      : [...caps.keys()].filter((agent) => rules.capOf(index, agent) < Math.min(size, rules.maxLoad(agent)));
    if (!isForAll && bound.length === 0) continue;
    tallies.push({
      rule: "cap",
      index,
      agents: isForAll || bound.length === holders.count ? undefined : bound,
      items: members.length === items.count ? undefined : members,
      per: "agent",
      min: 0,
      max: cap,
      orNone: false,
      caps,
    });
  }
  for (const [index, quota] of rules.quotas.entries()) {
    // The max for each agent is among the caps.
    if (quota.per !== "agent") tallies.push({ ...quota, rule: "quota", index });
    else if (quota.min > 0) tallies.push({ ...quota, rule: "quota", index, max: Infinity });
  }
  return tallies;
}

export function maxOf({ max, caps }: Tally, owner?: number): number {
  return (owner === undefined ? undefined : caps?.get(owner)) ?? max;
}

/** Keeps the larger of two sets that cross, and adds the other's tally to `crossing`. */
export function nest(candidates: TallySet[], universe: number, crossing: Set<Tally>): LaminarFamily {
  const family: LaminarFamily = { sets: [], parents: [], innermost: new Int32Array(universe) };
  const { sets, parents, innermost } = family;
  for (const set of candidates.toSorted((a, b) => b.members.length - a.members.length)) {
    const { members, tally } = set;
    const parent = members.length > 0 ? innermost[members[0]] : 0;
    if (members.some((member) => innermost[member] !== parent)) crossing.add(tally);
    else if (parent === 0 || !isImplied(tally, sets[parent - 1].tally)) {
      sets.push(set);
      parents.push(parent);
      for (const member of members) innermost[member] = sets.length;
    }
  }
  return family;
}

function isImplied(inner: Tally, outer: Tally): boolean {
  return inner.min === 0 && !inner.caps?.size && !outer.caps?.size && inner.max >= outer.max;
}
