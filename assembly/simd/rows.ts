// The graph's memory and its row operations for assembly/graph/, whose own rows.ts documents them. The build puts this
// file in its place. Each operation picks the code for the lanes in use, and scans take 64 bytes at a time.

import { NONE } from "../search/arithmetic";
import { bits, ceiling } from "./lanes";
import { Bytes, Ints, Reals } from "./machine";
import { agents, bar, lane, laneBytes, pitch, row, tolerance, worth } from "./state";

/** It lies over the regions' addresses, at address 0. */
@unmanaged
export class Graph {
  extremes!: usize;
  holder!: Ints;
  held!: Ints;
  cursor!: Ints;
  leading!: Ints;
  firstResting!: Ints;
  nextResting!: Ints;
  visited!: Ints;
  cycle!: Ints;
  coveted!: Ints;
  unenviedBits!: Ints;
  eligible!: Bytes;

  @inline get agents(): i32 {
    return agents;
  }
}

export function fail(): void {
  unreachable();
}

export function lowestBit(bits: i32): i32 {
  return ctz(bits);
}

function enviesAs<T>(agent: i32, bundle: i32): bool {
  return lane<T>(row(worth, bundle), agent) > lane<T>(bar, agent);
}

export function envies(_: Graph, agent: i32, bundle: i32): bool {
  if (laneBytes == 2) return inline.always(enviesAs<i16>(agent, bundle));
  return laneBytes == 4 ? inline.always(enviesAs<i32>(agent, bundle)) : enviesAs<f64>(agent, bundle);
}

function updateBarAs<T>(agent: i32, bundle: i32): void {
  const own = lane<T>(row(worth, bundle), agent);
  store<T>(bar + agent * sizeof<T>(), isFloat<T>() ? <T>(own + abs<f64>(own) * tolerance) : own);
}

export function updateBar(graph: Graph, agent: i32): void {
  if (laneBytes == 2) updateBarAs<i16>(agent, graph.held[agent]);
  else if (laneBytes == 4) updateBarAs<i32>(agent, graph.held[agent]);
  else updateBarAs<f64>(agent, graph.held[agent]);
}

export function liftBar(_: Graph, agent: i32): void {
  if (laneBytes == 2) store<i16>(bar + (agent << 1), ceiling<i16>());
  else if (laneBytes == 4) store<i32>(bar + (agent << 2), ceiling<i32>());
  else store<f64>(bar + (agent << 3), ceiling<f64>());
}

/** A bit for each of the lanes in 64 bytes whose value is above its bar. Past the last agent, `bar` stops every lane. */
function enviers<T>(values: usize, bars: usize): i32 {
  const a = v128.gt<T>(v128.load(values), v128.load(bars));
  const b = v128.gt<T>(v128.load(values, 16), v128.load(bars, 16));
  const c = v128.gt<T>(v128.load(values, 32), v128.load(bars, 32));
  const d = v128.gt<T>(v128.load(values, 48), v128.load(bars, 48));
  if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) return 0;
  const width = <i32>(16 / sizeof<T>());
  return bits<T>(a) | (bits<T>(b) << width) | (bits<T>(c) << (2 * width)) | (bits<T>(d) << (3 * width));
}

function nextEnvierAs<T>(bundle: i32, from: i32): i32 {
  const values = row(worth, bundle);
  const bars = bar;
  const end = <usize>agents * sizeof<T>();
  for (let at = <usize>from * sizeof<T>(); at < end; at += 64) {
    const found = inline.always(enviers<T>(values + at, bars + at));
    if (found) return <i32>(at / sizeof<T>()) + ctz(found);
  }
  return NONE;
}

export function nextEnvier(_: Graph, bundle: i32, from: i32): i32 {
  if (laneBytes == 2) return inline.always(nextEnvierAs<i16>(bundle, from));
  return laneBytes == 4 ? inline.always(nextEnvierAs<i32>(bundle, from)) : nextEnvierAs<f64>(bundle, from);
}

function lastEnvierAs<T>(bundle: i32, from: i32, to: i32): i32 {
  const values = row(worth, bundle);
  const bars = bar;
  const end = (to * <i32>sizeof<T>()) & -64;
  for (let at = (from * <i32>sizeof<T>()) & -64; at >= end; at -= 64) {
    const found = inline.always(enviers<T>(values + at, bars + at));
    if (found) return <i32>(<usize>at / sizeof<T>()) + 31 - clz(found);
  }
  return NONE;
}

export function lastEnvier(_: Graph, bundle: i32, from: i32, to: i32): i32 {
  if (laneBytes == 2) return inline.always(lastEnvierAs<i16>(bundle, from, to));
  return laneBytes == 4 ? inline.always(lastEnvierAs<i32>(bundle, from, to)) : lastEnvierAs<f64>(bundle, from, to);
}

function favouriteBundleAs<T>(agent: i32): i32 {
  let favourite = 0;
  let most = lane<T>(worth, agent);
  for (let bundle = 1, values = worth + pitch; bundle < agents; bundle++, values += pitch) {
    const value = lane<T>(values, agent);
    if (value > most) {
      most = value;
      favourite = bundle;
    }
  }
  return favourite;
}

export function favouriteBundle(_: Graph, agent: i32): i32 {
  if (laneBytes == 2) return favouriteBundleAs<i16>(agent);
  return laneBytes == 4 ? favouriteBundleAs<i32>(agent) : favouriteBundleAs<f64>(agent);
}

export function highestSum(values: Reals, start: i32, addends: Reals, lanes: i32): f64 {
  const from = changetype<usize>(values) + (start << 3);
  let most = f64x2.splat(values[start + lanes - 1] + addends[lanes - 1]);
  for (let at: usize = 0, end = (<usize>(lanes - 1)) << 3; at < end; at += 16)
    most = f64x2.pmax(most, f64x2.add(v128.load(from + at), v128.load(changetype<usize>(addends) + at)));
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}
