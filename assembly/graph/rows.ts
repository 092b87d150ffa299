// The graph's memory, and the operations on its rows of amounts, for the TypeScript engine. The files beside this one are
// written in the part of TypeScript that AssemblyScript also compiles; in the kernel, assembly/simd/rows.ts stands in for
// this one. A hot loop stands once for Int32Array and once for Float64Array: a loop that has seen both runs slower on both.

import { NONE } from "../search/arithmetic.js";
import type { Bytes, Ints, Reals } from "../search/machine.js";

type Lanes = Int16Array | Int32Array | Float64Array;

/** solver/engine/layout.ts says what each array holds. */
export interface Graph {
  agents: i32;
  holder: Ints;
  held: Ints;
  cursor: Ints;
  leading: Ints;
  firstResting: Ints;
  nextResting: Ints;
  visited: Ints;
  cycle: Ints;
  coveted: Ints;
  unenviedBits: Ints;
  eligible: Bytes;
  /** The rest is for this file alone. */
  worth: Lanes;
  bar: Lanes;
  stride: number;
  wide: boolean;
  tolerance: number;
}

/** For a loop that has passed its bound. In the kernel it is a trap. */
export function fail(): void {
  throw new RangeError("A loop passed its bound.");
}

/** The place of the lowest bit that is set. */
export function lowestBit(bits: i32): i32 {
  return 31 - Math.clz32(bits & -bits);
}

export function envies({ worth, stride, bar }: Graph, agent: i32, bundle: i32): bool {
  return worth[bundle * stride + agent] > bar[agent];
}

/** Sets what a bundle must exceed for an agent to envy it, from the one that they hold. */
export function updateBar({ worth, held, stride, bar, tolerance }: Graph, agent: i32): void {
  const own = worth[held[agent] * stride + agent];
  bar[agent] = own + Math.abs(own) * tolerance;
}

/** Makes an agent envy nothing. */
export function liftBar({ bar, wide }: Graph, agent: i32): void {
  bar[agent] = wide ? Infinity : 0x7fffffff;
}

function scanWholes(worth: Lanes, row: number, bar: Lanes, from: number, end: number, step: number): number {
  for (let agent = from, left = (end - from) * step; left > 0; agent += step, left--) {
    if (worth[row + agent] > bar[agent]) return agent;
  }
  return NONE;
}

function scanDoubles(worth: Lanes, row: number, bar: Lanes, from: number, end: number, step: number): number {
  for (let agent = from, left = (end - from) * step; left > 0; agent += step, left--) {
    if (worth[row + agent] > bar[agent]) return agent;
  }
  return NONE;
}

/** The first agent from `from` on who envies a bundle, or NONE. */
export function nextEnvier({ wide, worth, stride, bar, agents }: Graph, bundle: i32, from: i32): i32 {
  const row = bundle * stride;
  return wide ? scanDoubles(worth, row, bar, from, agents, 1) : scanWholes(worth, row, bar, from, agents, 1);
}

/** The last agent who envies a bundle, or NONE. Nobody after `from` or before `to` may envy it. */
export function lastEnvier({ wide, worth, stride, bar }: Graph, bundle: i32, from: i32, to: i32): i32 {
  const row = bundle * stride;
  return wide ? scanDoubles(worth, row, bar, from, to - 1, -1) : scanWholes(worth, row, bar, from, to - 1, -1);
}

/** The first of the bundles that an agent values most. */
export function favouriteBundle({ agents, worth, stride }: Graph, agent: i32): i32 {
  let favourite = 0;
  let most = worth[agent];
  for (let bundle = 1, at = stride + agent; bundle < agents; bundle++, at += stride) {
    if (worth[at] > most) {
      most = worth[at];
      favourite = bundle;
    }
  }
  return favourite;
}

/** The highest sum of a lane of the row that starts at `row` and the same lane of `addends`. */
export function highestSum(values: Reals, row: i32, addends: Reals, lanes: i32): f64 {
  let most = -Infinity;
  for (let lane = 0; lane < lanes; lane++)
    if (values[row + lane] + addends[lane] > most) most = values[row + lane] + addends[lane];
  return most;
}
