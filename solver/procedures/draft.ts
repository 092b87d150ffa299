import type { EnvyGraph } from "../engine/graph.js";
import { NONE } from "../engine/kernel.js";
import type { Dense } from "../model/dense.js";
import { streamItems } from "./stream.js";

const GOLDEN_RATIO = 1.618033988749895;

/** Draft-and-Eliminate, by Amanatidis, Markakis and Ntokos (arXiv 1909.07650). EF1 and 0.618-EFX for additive goods. */
export function draft(graph: EnvyGraph, { agents, items, values }: Dense): void {
  const free = Array.from({ length: items }, (_, item) => item);
  const take = (item: number): number => free.splice(free.indexOf(item), 1)[0];
  const value = (agent: number, item: number): number => (item === NONE ? 0 : values[item * agents + agent]);
  const favourite = (agent: number, among: number[]): number => {
    let best = NONE;
    for (let place = 0, most = -1; place < among.length; place++) {
      const worth = values[among[place] * agents + agent];
      if (worth <= most) continue;
      most = worth;
      best = among[place];
    }
    return best;
  };
  const give = (agent: number, item: number): void => graph.give(agent, graph.load(values, item));

  // The picks that can still be taken over, with their holders, earliest first.
  const open = new Map<number, number>();
  for (let next = 0; next < agents; next++) {
    // Each turn but the last closes an open pick.
    for (let agent = next; agent !== NONE; ) {
      const pick = favourite(agent, free);
      const coveted = favourite(agent, [...open.keys()]);
      if (value(agent, coveted) / value(agent, pick) > GOLDEN_RATIO) {
        give(agent, coveted);
        agent = open.get(coveted) as number;
        open.delete(coveted);
      } else {
        if (pick !== NONE) open.set(take(pick), agent);
        agent = NONE;
      }
    }
  }
  for (const [pick, agent] of open) give(agent, pick);
  for (const agent of [...open.values()].reverse()) if (free.length > 0) give(agent, take(favourite(agent, free)));
  streamItems(graph, values, free);
  graph.removeCycles();
}
