// The kernel's exports, documented in sdk/kernel/kernel.ts. Each picks the code for the lanes in use.

import * as audits from "./audit";
import * as bundles from "./bundles";
import * as chores from "./chores";
import * as cycles from "./cycles";
import * as envy from "./envy";
import * as intake from "./intake";
import { get, held, wide } from "./state";

export { unenvied } from "./envy";
export { admit } from "./intake";
export { bind } from "./state";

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
  if (wide) giveAs<f64>(agent, slot, signed, follow);
  else giveAs<i32>(agent, slot, signed, follow);
}

export function pick(agent: i32, count: i32): i32 {
  return wide ? bundles.pick<f64>(agent, count) : bundles.pick<i32>(agent, count);
}

export function unenviedAmong(from: i32): i32 {
  return wide ? envy.unenviedAmong<f64>(from) : envy.unenviedAmong<i32>(from);
}

export function unenvious(from: i32): i32 {
  return wide ? chores.unenvious<f64>(from) : chores.unenvious<i32>(from);
}

export function rotate(start: i32, walk: i32): i32 {
  return wide ? cycles.rotate<f64>(start, walk) : cycles.rotate<i32>(start, walk);
}

export function retire(agent: i32): void {
  if (wide) envy.retire<f64>(agent);
  else envy.retire<i32>(agent);
}

export function restart(empty: bool): void {
  if (wide) envy.restart<f64>(empty);
  else envy.restart<i32>(empty);
}

export function audit(): void {
  if (wide) audits.audit<f64>();
  else audits.audit<i32>();
}
