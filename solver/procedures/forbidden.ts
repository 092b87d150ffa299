import type { EnvyGraph } from "../engine/graph.js";
import type { Dense } from "../model/dense.js";
import { Favourites } from "./favourites.js";

export type Allowed = (agent: number, item: number) => boolean;

/**
 * Envy cycles with forbidden pairs, which are worth 0. Each item goes to an agent who is unenvied among those allowed
 * to have it; a forbidden item that a rotation hands on goes back to the pool, which lowers nobody's own value.
 * `load` puts an item in a slot. No bound on the returns
 * is known, so it gives up, with false, after `mostReturns`.
 */
export function withForbidden(
  graph: EnvyGraph,
  load: (item: number) => number,
  allowed: Allowed,
  order: number[],
  mostReturns: number,
): boolean {
  const bundles = Array.from({ length: graph.agents }, (): number[] => []);
  const pool = order.slice();
  const returnForbidden = (cycle: number[]): void => {
    for (const agent of cycle) {
      const bundle = graph.bundleOf(agent);
      const returned = bundles[bundle].filter((item) => !allowed(agent, item));
      if (returned.length === 0) continue;
      for (const item of returned) {
        pool.push(item);
        graph.trace?.push({ type: "return", item, agent });
      }
      bundles[bundle] = bundles[bundle].filter((item) => allowed(agent, item));
      graph.ledger.clear(agent);
      for (const item of bundles[bundle]) graph.ledger.add(agent, load(item), true);
    }
  };
  for (const item of pool) {
    if (pool.length - order.length > mostReturns) return false;
    const agent = graph.ensureUnenviedAmong((agent) => allowed(agent, item), 0, returnForbidden);
    graph.give(agent, load(item));
    bundles[graph.bundleOf(agent)].push(item);
  }
  return true;
}

/** Round robin in which nobody takes what is worth 0 to them, and so nothing forbidden. EF1 for additive goods. */
export function roundRobin(graph: EnvyGraph, dense: Dense, allowed: Allowed, items: number[]): void {
  const favourites = new Favourites(dense, items);
  for (let agent = 0, passes = 0; favourites.left > 0 && passes < graph.agents; agent = graph.after(agent)) {
    passes = favourites.value(agent) > 0 ? 0 : passes + 1;
    if (passes === 0) graph.give(agent, graph.load(dense.values, favourites.take(agent)));
  }
  for (let agent = 0; favourites.left > 0; agent = graph.after(agent)) {
    const unwanted = favourites.take(0);
    while (!allowed(agent, unwanted)) agent = graph.after(agent);
    graph.give(agent, graph.load(dense.values, unwanted));
  }
}
