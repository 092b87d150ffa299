// Chores lower own values, which cursors cannot follow. Instead each agent remembers one bundle that they covet.

import { NONE } from "../search/arithmetic.js";
import { envies, favouriteBundle, type Graph } from "./rows.js";

/** The first agent, going round from `from`, who envies nobody. */
export function unenvious(graph: Graph, from: i32): i32 {
  for (let left = graph.agents, agent = from; left > 0; left--, agent = agent + 1 === graph.agents ? 0 : agent + 1) {
    if (envies(graph, agent, graph.coveted[agent])) continue;
    graph.coveted[agent] = favouriteBundle(graph, agent);
    if (!envies(graph, agent, graph.coveted[agent])) return agent;
  }
  return NONE;
}
