// Finding a cycle and passing bundles around it. Bundles never move: a rotation rewrites who holds them.

import { NONE } from "../search/arithmetic.js";
import { firstEligibleEnvier, firstEnvier, recheck } from "./envy.js";
import { fail, favouriteBundle, type Graph, updateBar } from "./rows.js";

/** Where a walk goes next: to the first envier, to the first eligible envier, or to the holder of one's favourite. */
export const TO_ENVIER: i32 = 0;
export const TO_ELIGIBLE_ENVIER: i32 = 1;
export const TO_FAVOURITE: i32 = 2;

function step(graph: Graph, agent: i32, walk: i32): i32 {
  if (walk === TO_ENVIER) return firstEnvier(graph, graph.held[agent]);
  if (walk === TO_ELIGIBLE_ENVIER) return firstEligibleEnvier(graph, graph.held[agent]);
  return graph.holder[favouriteBundle(graph, agent)];
}

/** Every agent has a next, so the walk must close. Leaves each agent in `cycle` just before one whom they envy. */
function findCycle(graph: Graph, start: i32, walk: i32): i32 {
  const visited = graph.visited;
  let agent = start;
  while (visited[agent] === 0) {
    const next = step(graph, agent, walk);
    if (next === NONE) fail();
    visited[agent] = next + 1;
    agent = next;
  }
  const entry = agent;
  let length = 0;
  do {
    if (length++ === graph.agents) fail();
    agent = visited[agent] - 1;
  } while (agent !== entry);
  for (let place = 0; place < length; place++, agent = visited[agent] - 1)
    graph.cycle[walk === TO_FAVOURITE ? place : length - 1 - place] = agent;
  for (agent = start; visited[agent] !== 0; ) {
    const next = visited[agent] - 1;
    visited[agent] = 0;
    agent = next;
  }
  return length;
}

/** Rotates the cycle that a walk from `start` runs into, and returns its length. */
export function rotate(graph: Graph, start: i32, walk: i32): i32 {
  const cycle = graph.cycle;
  const held = graph.held;
  const length = findCycle(graph, start, walk);
  const first = held[cycle[0]];
  for (let place = 0; place < length; place++) {
    const agent = cycle[place];
    const bundle = place + 1 < length ? held[cycle[place + 1]] : first;
    held[agent] = bundle;
    graph.holder[bundle] = agent;
    updateBar(graph, agent);
  }
  if (walk !== TO_FAVOURITE) for (let place = 0; place < length; place++) recheck(graph, cycle[place]);
  return length;
}
