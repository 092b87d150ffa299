import type { Names } from "./names.js";
import { admits, isAmong, type PairQuota } from "./quota-counts.js";
import type { Pair } from "./result.js";
import type { Units } from "./units.js";

export type { PairQuota };

export interface Category {
  name: string;
  /** Each once. */
  items: number[];
  cap: number;
  /** The agents who have a cap of their own. */
  caps: Map<number, number>;
  /** It stands for a quota's `max` for each agent. Its `cap` is Infinity if the quota names its agents. */
  isQuota?: boolean;
}

/** By agent or by item. A `max` of Infinity is none. */
export interface Ranges {
  min: Float64Array;
  max: Float64Array;
  /** The ends, as a sum of `OWN`, to which the range for all does not apply. */
  own: Uint8Array;
}

export const OWN = { min: 1, max: 2 };

const NO_ENTRIES: readonly number[] = [];

/** Who may hold what. Agents and items are indices. Its fields are plain data, so that it can cross to a worker. */
export class Rules {
  /** They may overlap. */
  categories: Category[] = [];
  /** 1 at `item * agents + agent` for each forbidden pair. */
  forbidden?: Uint8Array;
  /** Absent if nobody has a minimum or a maximum. */
  loads?: Ranges;
  /** Absent if no item has seats. */
  seats?: Ranges;
  /** The items that `copies` lists, to which seats for all do not apply. */
  copied?: number[];
  /** Agent → the items that are theirs already. A copy repeats its item. */
  assigned = new Map<number, number[]>();
  /** As stated, but that a `max` for each agent stands in `categories` too, since it trims bundles as a cap does. */
  quotas: PairQuota[] = [];
  /** The items that a quota lets go to nobody in place of its minimum, ascending. */
  closable?: number[];
  /** Holder → the items that they held in an earlier division, of those that are still here. A copy repeats its item. */
  previous?: Map<number, number[]>;
  /** The pairs of an earlier division whose agent or item is gone. */
  departed?: Pair[];
  /** By agent: the most that they can pay, or Infinity. Absent if nobody has a limit. */
  maxPayments?: Float64Array;
  private readonly agents: number;
  private homes?: Map<number, number[]>;

  constructor(
    holders: Names,
    public units: Units,
  ) {
    this.agents = holders.count;
  }

  /** A copy with some fields replaced. */
  with(changes: Partial<Rules>): Rules {
    return Object.assign(Object.create(Rules.prototype), this, { homes: undefined }, changes);
  }

  allows(agent: number, item: number): boolean {
    return !this.forbidden?.[item * this.agents + agent];
  }

  minLoad(agent: number): number {
    return this.loads?.min[agent] ?? 0;
  }

  maxLoad(agent: number): number {
    return this.loads?.max[agent] ?? Infinity;
  }

  /** An item with seats goes to different agents, and its seats may stay empty. Any other is given in full. */
  hasSeats(item: number): boolean {
    return (this.seats?.max[item] ?? Infinity) < Infinity;
  }

  /** How often an item must be given. */
  minGiven(item: number): number {
    return this.seats && this.hasSeats(item) ? this.seats.min[item] : this.units.copiesOf(item);
  }

  /** How often it may be, as stated. It has no more units than there are agents to fill its seats. */
  maxGiven(item: number): number {
    return this.seats && this.hasSeats(item) ? this.seats.max[item] : this.units.copiesOf(item);
  }

  capOf(category: number, agent: number): number {
    const { cap, caps } = this.categories[category];
    return caps.get(agent) ?? cap;
  }

  categoriesOf(item: number): readonly number[] {
    if (!this.homes) {
      const homes = new Map<number, number[]>();
      for (const [category, { items }] of this.categories.entries())
        for (const member of items) if (!homes.get(member)?.push(category)) homes.set(member, [category]);
      this.homes = homes;
    }
    return this.homes.get(item) ?? NO_ENTRIES;
  }

  /** The categories of which these items are more than the agent may hold, each with how many they are. */
  capsPassed(agent: number, items: readonly number[]): [category: number, count: number][] {
    const counts = [...tally(items.flatMap((item) => this.categoriesOf(item)))];
    return counts.filter(([category, count]) => count > this.capOf(category, agent));
  }

  /** Whether this may be the agent's whole bundle. If they take it over from a `holder`, no count across agents may change. */
  mayHold(agent: number, bundle: readonly number[], holder = agent): boolean {
    if (bundle.length < this.minLoad(agent) || bundle.length > this.maxLoad(agent)) return false;
    const held = tally(bundle);
    return (
      [...held].every(([item, count]) => this.allows(agent, item) && (count === 1 || !this.hasSeats(item))) &&
      this.capsPassed(agent, bundle).length === 0 &&
      this.quotas.every((quota) => {
        const count = bundle.filter((item) => isAmong(quota.items, item)).length;
        const isBound = isAmong(quota.agents, agent);
        if (quota.per === "agent") return !isBound || admits(quota, count);
        const isHeld = !isBound || quota.per === "item" || count <= quota.max;
        return isHeld && (count === 0 || isBound === isAmong(quota.agents, holder));
      }) &&
      [...tally(this.assigned.get(agent) ?? [])].every(([item, count]) => count <= (held.get(item) ?? 0))
    );
  }
}

/** How often each entry occurs. */
export function tally<T>(entries: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const entry of entries) counts.set(entry, (counts.get(entry) ?? 0) + 1);
  return counts;
}

/** By item. */
export function timesGiven(items: Names, bundles: number[][]): Int32Array {
  const given = new Int32Array(items.count);
  for (const bundle of bundles) for (let at = 0; at < bundle.length; at++) given[bundle[at]]++;
  return given;
}
