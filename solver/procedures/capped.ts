import type { EnvyGraph } from "../engine/graph.js";
import type { Dense } from "../model/dense.js";
import type { Setting } from "../model/problem.js";
import { Favourites } from "./favourites.js";

/** A category's units. */
export interface Pool {
  items: number[];
  cap: number;
}

/**
 * Biswas and Barman (2018). Round robin within each category, with enviers picking before those whom they envy.
 * Complete, within the caps, and EF1 for additive goods.
 */
export function capped(graph: EnvyGraph, dense: Dense, pools: Pool[]): void {
  for (const { items } of pools) {
    const order = graph.enviersFirst(Math.min(graph.agents, items.length));
    const favourites = new Favourites(dense, items);
    for (let turn = 0; turn < items.length; turn++) {
      const agent = order[turn % order.length];
      graph.give(agent, graph.load(dense.values, favourites.take(agent)));
    }
  }
  graph.removeCycles();
}

/** The categories that have items, and one more with no cap for the rest. */
export function poolsOf({ rules: { categories }, units }: Setting): Pool[] {
  const pooled = new Uint8Array(units.count);
  const pools = categories.map(({ items: members, cap }) => {
    const items = units.of(members).sort((a, b) => a - b);
    for (const item of items) pooled[item] = 1;
    return { items, cap };
  });
  pools.push({ items: units.all().filter((unit) => !pooled[unit]), cap: Infinity });
  return pools.filter(({ items }) => items.length > 0);
}
