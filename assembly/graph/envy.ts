// Who envies whom, without ever building the graph. Each bundle has a cursor, which rests on its last envier.
// Own values only grow, so an agent that a cursor has passed cannot start to envy its bundle until the bundle grows.
// Items and rotations favour low numbers, so the last envier stays envious far longer than the first.

import { NONE } from "../search/arithmetic.js";
import { envies, fail, type Graph, lastEnvier, liftBar, lowestBit, nextEnvier, updateBar } from "./rows.js";

/** The bundle must be envied. `leading` comes up to meet the cursor, so that together they pass each lane once. */
export function firstEnvier(graph: Graph, bundle: i32): i32 {
  const envier = nextEnvier(graph, bundle, graph.leading[bundle]);
  graph.leading[bundle] = envier;
  return envier;
}

export function firstEligibleEnvier(graph: Graph, bundle: i32): i32 {
  let envier = firstEnvier(graph, bundle);
  while (envier !== NONE && !graph.eligible[envier]) envier = nextEnvier(graph, bundle, envier + 1);
  return envier;
}

function markEnvied(graph: Graph, agent: i32): void {
  graph.unenviedBits[agent >> 5] &= ~(1 << agent);
}

/** Moves a cursor that rests on nobody down from `from` to the last envier. */
function advance(graph: Graph, bundle: i32, from: i32): void {
  const envier = lastEnvier(graph, bundle, from, graph.leading[bundle]);
  graph.cursor[bundle] = envier;
  if (envier !== NONE) {
    graph.nextResting[bundle] = graph.firstResting[envier];
    graph.firstResting[envier] = bundle;
  } else {
    const agent = graph.holder[bundle];
    graph.unenviedBits[agent >> 5] |= 1 << agent;
  }
}

/** Takes a bundle off the list of those whose cursors rest on an agent. `previous` comes before it there, or is NONE. */
function unlink(graph: Graph, agent: i32, previous: i32, bundle: i32): void {
  if (previous === NONE) graph.firstResting[agent] = graph.nextResting[bundle];
  else graph.nextResting[previous] = graph.nextResting[bundle];
}

/** After an agent's bar rose: only the cursors that rest on that agent can move. */
export function recheck(graph: Graph, agent: i32): void {
  for (let bundle = graph.firstResting[agent], previous = NONE, left = graph.agents; bundle !== NONE; ) {
    if (left-- === 0) fail();
    const next = graph.nextResting[bundle];
    if (envies(graph, agent, bundle)) previous = bundle;
    else {
      unlink(graph, agent, previous, bundle);
      advance(graph, bundle, agent - 1);
    }
    bundle = next;
  }
}

/** After an agent's bundle grew. */
export function rescan(graph: Graph, agent: i32): void {
  const bundle = graph.held[agent];
  const envier = graph.cursor[bundle];
  if (envier !== NONE) {
    let previous = NONE;
    for (let at = graph.firstResting[envier], left = graph.agents; at !== bundle; at = graph.nextResting[at]) {
      if (left-- === 0) fail();
      previous = at;
    }
    unlink(graph, envier, previous, bundle);
  }
  markEnvied(graph, agent);
  graph.leading[bundle] = 0;
  advance(graph, bundle, graph.agents - 1);
  recheck(graph, agent);
}

/** Takes an unenvied agent out of the graph until `restart`. */
export function retire(graph: Graph, agent: i32): void {
  liftBar(graph, agent);
  markEnvied(graph, agent);
  recheck(graph, agent);
}

/** Works out every bar and cursor afresh. If all bundles are `empty` there is nothing to scan. */
export function restart(graph: Graph, empty: bool): void {
  for (let agent = 0; agent < graph.agents; agent++) {
    updateBar(graph, agent);
    markEnvied(graph, agent);
    graph.firstResting[agent] = NONE;
  }
  for (let bundle = 0; bundle < graph.agents; bundle++) {
    graph.leading[bundle] = 0;
    advance(graph, bundle, empty ? NONE : graph.agents - 1);
  }
}

/** The first unenvied agent, going round from `from`. */
export function unenvied(graph: Graph, from: i32): i32 {
  const words = (graph.agents + 31) >> 5;
  let word = from >> 5;
  let found = graph.unenviedBits[word] & (-1 << from);
  for (let left = words; found === 0; left--) {
    if (left === 0) return NONE;
    if (++word === words) word = 0;
    found = graph.unenviedBits[word];
  }
  return (word << 5) + lowestBit(found);
}

/** The first eligible agent, going round from `from`, whom no eligible agent envies. */
export function unenviedAmong(graph: Graph, from: i32): i32 {
  for (let left = graph.agents, agent = from; left > 0; left--, agent = agent + 1 === graph.agents ? 0 : agent + 1) {
    if (!graph.eligible[agent]) continue;
    const bundle = graph.held[agent];
    const last = graph.cursor[bundle];
    if (last === NONE || (!graph.eligible[last] && firstEligibleEnvier(graph, bundle) === NONE)) return agent;
  }
  return NONE;
}
