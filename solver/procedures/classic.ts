import type { EnvyGraph } from "../engine/graph.js";
import { broken } from "../model/errors.js";

/**
 * Lipton, Markakis, Mossel and Saberi (2004), and for negative values Bhaskar, Sricharan and Vaish (2021). Gives the
 * item in `slot` to the lowest-numbered agent who can take it. EF1 after every item, provided that goods come first.
 */
export function classic(graph: EnvyGraph, slot: number): void {
  graph.give(receiver(graph, slot), slot);
}

function receiver(graph: EnvyGraph, slot: number): number {
  const { lows, highs } = graph.ledger;
  if (highs[slot] < 0) return graph.ensureUnenvious();
  if (graph.inChores) return indifferent(graph, slot, 0);
  if (lows[slot] >= 0) return graph.ensureUnenvied();
  return graph.ensureUnenviedAmong((agent) => graph.itemValue(agent, slot) >= 0);
}

/** For an item whose highest value is 0: the next agent who does not mind it. Giving it to them adds to no envy. */
export function indifferent(graph: EnvyGraph, slot: number, from: number): number {
  for (let agent = from, left = graph.agents; left > 0; agent = graph.after(agent), left--) {
    if (graph.itemValue(agent, slot) >= 0) return agent;
  }
  return broken("Everybody minds an item that was taken to be harmless");
}
