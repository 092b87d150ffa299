// Each part of a problem that is stated by agent or by item: how it follows a new order, and whom it tells apart.
// The two tables are typed by the fields of Problem and Rules, so a new field does not compile until it has a row here.

import type { Problem } from "./problem.js";
import type { Ranges, Rules } from "./rules.js";
import { temporary } from "./temporary.js";

/** Two agents, or two items, are alike if every trait is the same for both. */
export type Trait = (index: number) => number | string;

export interface Permutation {
  /** New index → old. */
  from: number[];
  /** Old index → new. */
  to: Int32Array;
}

export type Permutations = Record<"agents" | "holders" | "items", Permutation>;

export interface Part<T> {
  /** Every list in it comes out in an order that owes nothing to the one it was written in. */
  moved(value: T, orders: Permutations): T;
  ofHolders(value: T, problem: Problem): Iterable<Trait>;
  /** Asked only once the agents are in the order of the draw, so these may name them by index. */
  ofItems(value: T, problem: Problem): Iterable<Trait>;
}

type DataOf<T> = { [Key in keyof T as T[Key] extends (...parts: never[]) => unknown ? never : Key]: T[Key] };
type Parts<T> = { [Key in keyof Required<DataOf<T>>]: Part<NonNullable<DataOf<T>[Key]>> };

const none = (): Trait[] => [];
const same = { moved: <T>(value: T): T => value, ofHolders: none, ofItems: none };

const gathered = (values: Float64Array, { from }: Permutation): Float64Array =>
  values.map((_, index) => values[from[index]]);
const movedList = (list: number[], { to }: Permutation): number[] =>
  list.map((index) => to[index]).sort((a, b) => a - b);
const movedKeys = <T>(map: Map<number, T>, { to }: Permutation, move = (value: T): T => value): Map<number, T> =>
  new Map(Array.from(map, ([key, value]): [number, T] => [to[key], move(value)]).sort((a, b) => a[0] - b[0]));
const movedRanges = ({ min, max, own }: Ranges, order: Permutation): Ranges => ({
  min: gathered(min, order),
  max: gathered(max, order),
  own: own.map((_, index) => own[order.from[index]]),
});

const ends = ({ min, max }: Ranges): Trait[] => [(index) => min[index], (index) => max[index]];

/** What is said of each index, in any order, as one trait. */
function saidOf(entries: [index: number, said: number | string][]): Trait[] {
  const said = new Map<number, (number | string)[]>();
  for (const [index, entry] of entries) if (!said.get(index)?.push(entry)) said.set(index, [entry]);
  return [(index) => said.get(index)?.sort().join(";") ?? ""];
}

/** A table with a row of agents for each item. */
function byPair<T extends Uint8Array | Float64Array>(): Part<T> {
  return {
    moved(cells, { agents, items }) {
      const n = agents.from.length;
      const moved = temporary(cells.slice() as T);
      for (let item = 0, at = 0; item < items.from.length; item++) {
        const row = items.from[item] * n;
        for (let agent = 0; agent < n; agent++) moved[at++] = cells[row + agents.from[agent]];
      }
      return moved;
    },
    *ofHolders(cells, { agents, items, groups }) {
      for (let item = 0; !groups && item < items.count; item++) yield (agent) => cells[item * agents.count + agent];
    },
    *ofItems(cells, { agents }) {
      for (let agent = 0; agent < agents.count; agent++) yield (item) => cells[item * agents.count + agent];
    },
  };
}

const byAgent: Part<Float64Array> = {
  moved: (values, { agents }) => gathered(values, agents),
  ofHolders: (values) => [(agent) => values[agent]],
  ofItems: none,
};

const amounts: Part<Map<number, number>> = {
  moved: (map, { agents }) => movedKeys(map, agents),
  ofHolders: (map) => [(agent) => map.get(agent) ?? Infinity],
  ofItems: none,
};

const itemLists: Part<Map<number, number[]>> = {
  moved: (map, { holders, items }) => movedKeys(map, holders, (list) => movedList(list, items)),
  ofHolders: (map) => saidOf([...map].flatMap(([agent, list]) => list.map((item): [number, number] => [agent, item]))),
  ofItems: (map) => saidOf([...map].flatMap(([agent, list]) => list.map((item): [number, number] => [item, agent]))),
};

const someItems: Part<number[]> = {
  moved: (list, { items }) => movedList(list, items),
  ofHolders: none,
  ofItems: none,
};

const byName = <T extends { name: string }>(named: T[]): T[] => named.sort((a, b) => compare(a.name, b.name));

/** For each index, the places of the lists that hold it. */
const listedIn = (lists: (number[] | undefined)[]): Trait[] =>
  saidOf(lists.flatMap((list = [], place) => list.map((index): [number, number] => [index, place])));

export const RULE_PARTS: Parts<Omit<Rules, "units">> = {
  forbidden: byPair(),
  assigned: itemLists,
  // Twins held the same before, so handing one the bundle of the other moves no more.
  previous: itemLists,
  departed: same,
  maxPayments: byAgent,
  loads: { moved: (loads, { agents }) => movedRanges(loads, agents), ofHolders: ends, ofItems: none },
  seats: { moved: (seats, { items }) => movedRanges(seats, items), ofHolders: none, ofItems: ends },
  copied: someItems,
  closable: someItems,
  categories: {
    moved: (categories, { holders, items }) =>
      byName(
        categories.map((one) => ({ ...one, items: movedList(one.items, items), caps: movedKeys(one.caps, holders) })),
      ),
    ofHolders: (categories) =>
      categories.flatMap(({ cap, caps }) => (caps.size > 0 ? (holder: number) => caps.get(holder) ?? cap : [])),
    ofItems: (categories) => listedIn(categories.map(({ items }) => items)),
  },
  quotas: {
    moved: (quotas, { agents, items }) =>
      byName(
        quotas.map((quota) => ({
          ...quota,
          agents: quota.agents && movedList(quota.agents, agents),
          items: quota.items && movedList(quota.items, items),
        })),
      ),
    ofHolders: (quotas) => listedIn(quotas.map(({ agents }) => agents)),
    ofItems: (quotas) => listedIn(quotas.map(({ items }) => items)),
  },
};

/** `reordered` builds these itself. */
type Frame = "agents" | "holders" | "items" | "units" | "rules" | "table" | "groups";

export const PROBLEM_PARTS: Parts<Omit<Problem, Frame>> = {
  meaning: same,
  cash: same,
  features: same,
  ranks: byPair(),
  weights: byAgent,
  budgets: amounts,
  synergies: {
    moved: (synergies, { agents, items }) =>
      synergies
        .map(({ agent, items: parts, bonus }) => ({ agent: agents.to[agent], items: movedList(parts, items), bonus }))
        .sort((a, b) => a.agent - b.agent || a.bonus - b.bonus || compare(a.items.join(), b.items.join())),
    ofHolders: (synergies) =>
      saidOf(synergies.map(({ agent, items, bonus }) => [agent, `${bonus} ${[...items].sort()}`])),
    ofItems: (synergies) =>
      saidOf(
        synergies.flatMap(({ agent, items, bonus }) =>
          items.map((item): [number, string] => [item, `${agent} ${bonus} ${items.length}`]),
        ),
      ),
  },
};

/** The parts that `owner` has, each with its field and its value. */
export function partsIn<T extends object>(owner: T, parts: object): [field: keyof T, value: unknown, Part<unknown>][] {
  return (Object.entries(parts) as [keyof T, Part<unknown>][]).flatMap(([field, part]) =>
    owner[field] === undefined ? [] : [[field, owner[field], part]],
  );
}

/** Text goes by its code units, which no locale changes. */
export function compare(a: string | number, b: string | number): number {
  return a < b ? -1 : +(a > b);
}
