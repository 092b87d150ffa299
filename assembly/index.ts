// The kernel's exports, documented in solver/engine/kernel.ts. Each picks the code for the lanes in use.

import * as chores from "./graph/chores";
import * as cycles from "./graph/cycles";
import * as envy from "./graph/envy";
import * as audits from "./simd/audit";
import * as bundles from "./simd/bundles";
import * as intake from "./simd/intake";
import * as market from "./simd/market";
import { Graph, liftBar, updateBar } from "./simd/rows";
import { agents, laneBytes } from "./simd/state";

export { longestPaths } from "./graph/paths";
export * from "./search/flow/index";
export * from "./search/index";
export { admit } from "./simd/intake";
export { freeAll, take } from "./simd/machine";
export { highestBidder } from "./simd/market";
export { bind } from "./simd/state";

const GRAPH = changetype<Graph>(0);

export function transpose(doubles: bool, firstAgent: i32, rows: i32, items: i32): void {
  if (doubles) intake.transpose<f64>(firstAgent, rows, items);
  else intake.transpose<i32>(firstAgent, rows, items);
}

export function give(agent: i32, slot: i32, signed: bool, follow: bool): void {
  if (laneBytes == 2) bundles.add<i16>(GRAPH.held[agent], slot, signed);
  else if (laneBytes == 4) bundles.add<i32>(GRAPH.held[agent], slot, signed);
  else bundles.add<f64>(GRAPH.held[agent], slot, signed);
  updateBar(GRAPH, agent);
  if (follow) envy.rescan(GRAPH, agent);
}

export function pick(agent: i32, count: i32): i32 {
  if (laneBytes == 2) return bundles.pick<i16>(agent, count);
  return laneBytes == 4 ? bundles.pick<i32>(agent, count) : bundles.pick<f64>(agent, count);
}

export function observe(index: i32, doubles: bool, side: i32, damping: f64): void {
  if (doubles) market.observe<f64>(index, side, damping);
  else market.observe<i32>(index, side, damping);
}

export function bid(index: i32, doubles: bool, side: i32): i32 {
  return doubles ? market.bid<f64>(index, side) : market.bid<i32>(index, side);
}

export function mayGain(agent: i32, slot: i32): bool {
  if (laneBytes == 2) return market.mayGain<i16>(agent, slot);
  return laneBytes == 4 ? market.mayGain<i32>(agent, slot) : market.mayGain<f64>(agent, slot);
}

export function mayBear(agent: i32, slot: i32): bool {
  if (laneBytes == 2) return market.mayBear<i16>(agent, slot);
  return laneBytes == 4 ? market.mayBear<i32>(agent, slot) : market.mayBear<f64>(agent, slot);
}

export function unenvied(from: i32): i32 {
  return envy.unenvied(GRAPH, from);
}

export function unenviedAmong(from: i32): i32 {
  return envy.unenviedAmong(GRAPH, from);
}

export function unenvious(from: i32): i32 {
  return chores.unenvious(GRAPH, from);
}

export function rotate(start: i32, walk: i32): i32 {
  return cycles.rotate(GRAPH, start, walk);
}

export function retire(agent: i32): void {
  envy.retire(GRAPH, agent);
}

export function restart(empty: bool): void {
  // A scan may run this far past the last agent.
  for (let past = agents; past < agents + 32; past++) liftBar(GRAPH, past);
  envy.restart(GRAPH, empty);
}

export function audit(): void {
  if (laneBytes == 2) audits.audit<i16>();
  else if (laneBytes == 4) audits.audit<i32>();
  else audits.audit<f64>();
}

/** Where the module's own constants end. */
export function heapBase(): usize {
  return __heap_base;
}
