// The kernel's exports, documented in solver/engine/kernel.ts. Each picks the code for the lanes in use.

import * as audits from "./graph/audit";
import * as bundles from "./graph/bundles";
import * as chores from "./graph/chores";
import * as cycles from "./graph/cycles";
import * as envy from "./graph/envy";
import * as intake from "./graph/intake";
import * as market from "./graph/market";
import { get, held, laneBytes } from "./graph/state";

export { unenvied } from "./graph/envy";
export { admit } from "./graph/intake";
export { highestBidder } from "./graph/market";
export { longestPaths } from "./graph/paths";
export { bind } from "./graph/state";
export * from "./search/flow/index";
export * from "./search/index";
export { freeAll, take } from "./simd/machine";

export function transpose(doubles: bool, firstAgent: i32, rows: i32, items: i32): void {
  if (doubles) intake.transpose<f64>(firstAgent, rows, items);
  else intake.transpose<i32>(firstAgent, rows, items);
}

function giveAs<T>(agent: i32, slot: i32, signed: bool, follow: bool): void {
  bundles.add<T>(get(held, agent), slot, signed);
  envy.updateBar<T>(agent);
  if (follow) envy.rescan<T>(agent);
}

export function give(agent: i32, slot: i32, signed: bool, follow: bool): void {
  if (laneBytes == 2) giveAs<i16>(agent, slot, signed, follow);
  else if (laneBytes == 4) giveAs<i32>(agent, slot, signed, follow);
  else giveAs<f64>(agent, slot, signed, follow);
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

export function unenviedAmong(from: i32): i32 {
  if (laneBytes == 2) return envy.unenviedAmong<i16>(from);
  return laneBytes == 4 ? envy.unenviedAmong<i32>(from) : envy.unenviedAmong<f64>(from);
}

export function unenvious(from: i32): i32 {
  if (laneBytes == 2) return chores.unenvious<i16>(from);
  return laneBytes == 4 ? chores.unenvious<i32>(from) : chores.unenvious<f64>(from);
}

export function rotate(start: i32, walk: i32): i32 {
  if (laneBytes == 2) return cycles.rotate<i16>(start, walk);
  return laneBytes == 4 ? cycles.rotate<i32>(start, walk) : cycles.rotate<f64>(start, walk);
}

export function retire(agent: i32): void {
  if (laneBytes == 2) envy.retire<i16>(agent);
  else if (laneBytes == 4) envy.retire<i32>(agent);
  else envy.retire<f64>(agent);
}

export function restart(empty: bool): void {
  if (laneBytes == 2) envy.restart<i16>(empty);
  else if (laneBytes == 4) envy.restart<i32>(empty);
  else envy.restart<f64>(empty);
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
