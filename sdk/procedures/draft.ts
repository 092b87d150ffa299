import type { EnvyGraph } from "../kernel/graph.js";
import type { Dense } from "../model/dense.js";
import { streamItems } from "./stream.js";

const GOLDEN_RATIO = 1.618033988749895;

/** Draft-and-Eliminate, by Amanatidis, Markakis and Ntokos (2020). EF1 and 0.618-EFX for additive goods. */
export function draft(graph: EnvyGraph, { agents, items, values }: Dense): void {
  const free = new Set(Array.from({ length: items }, (_, item) => item));
  const value = (agent: number, item: number | undefined): number =>
    item === undefined ? 0 : values[item * agents + agent];
  const favourite = (agent: number, among: Iterable<number>): number | undefined => {
    let best: number | undefined;
    for (const item of among) if (best === undefined || value(agent, item) > value(agent, best)) best = item;
    return best;
  };
  const give = (agent: number, item: number): void => graph.give(agent, graph.load(values, item));

  // The picks that can still be taken over, with their holders, earliest first.
  const open = new Map<number, number>();
  for (let next = 0; next < agents; next++) {
    for (let agent: number | undefined = next; agent !== undefined; ) {
      const pick = favourite(agent, free);
      const coveted = favourite(agent, open.keys());
      if (coveted !== undefined && value(agent, coveted) / value(agent, pick) > GOLDEN_RATIO) {
        give(agent, coveted);
        agent = open.get(coveted);
        open.delete(coveted);
      } else {
        if (pick !== undefined && free.delete(pick)) open.set(pick, agent);
        agent = undefined;
      }
    }
  }
  for (const [pick, agent] of open) give(agent, pick);
  for (const agent of [...open.values()].reverse()) {
    const second = favourite(agent, free);
    if (second !== undefined && free.delete(second)) give(agent, second);
  }
  streamItems(graph, values, free);
  graph.removeCycles();
}
