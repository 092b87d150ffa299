// Who bids most for an item, and whether they may have it. solver/engine/bids.ts says what a bid is.
// `side` is where the lanes for goods or for chores begin. Past the last agent they hold NaN, which never wins.

import { NONE } from "../search/arithmetic";
import { loadPair, smaller } from "./lanes";
import {
  agents,
  bar,
  best,
  bids,
  forecast,
  get,
  held,
  lane,
  pitch,
  row,
  slots,
  staged,
  weight,
  won,
  worst,
  worth,
} from "./state";

/** Bids within this share of each other tie, so that rounding decides nothing. */
const TIE: f64 = 1e-9;

/** Adds a staged item to every agent's forecast, and works their weights out anew. */
export function observe<S>(index: i32, side: i32, damping: f64): void {
  let values = staged + index * agents * sizeof<S>();
  const forecasts = forecast;
  const wons = won;
  const weights = weight;
  const dampings = f64x2.splat(damping);
  const end = (<usize>(side + agents)) << 3;
  for (let at = (<usize>side) << 3; at < end; at += 16, values += 2 * sizeof<S>()) {
    const value = loadPair<S>(values);
    const seen = f64x2.add(v128.load(forecasts + at), f64x2.pmax(f64x2.splat(0), side ? f64x2.neg(value) : value));
    const level = f64x2.add(v128.load(wons + at), f64x2.mul(dampings, seen));
    v128.store(forecasts + at, seen);
    v128.store(weights + at, side ? f64x2.div(f64x2.div(level, seen), seen) : f64x2.div(f64x2.splat(1), level));
  }
}

/** Sets every agent's bid for a staged item, and returns the highest bidder. */
export function bid<S>(index: i32, side: i32): i32 {
  let values = staged + index * agents * sizeof<S>();
  let weights = weight + (side << 3);
  let even = f64x2.splat(-Infinity);
  let odd = even;
  for (let at = bids, end = at + (agents << 3); at < end; at += 32, weights += 32, values += 4 * sizeof<S>()) {
    const a = f64x2.mul(loadPair<S>(values), v128.load(weights));
    const b = f64x2.mul(loadPair<S>(values + 2 * sizeof<S>()), v128.load(weights, 16));
    v128.store(at, a);
    v128.store(at, b, 16);
    even = f64x2.pmax(even, a);
    odd = f64x2.pmax(odd, b);
  }
  return firstToTie(f64x2.pmax(even, odd));
}

export function highestBidder(): i32 {
  let even = f64x2.splat(-Infinity);
  let odd = even;
  for (let at = bids, end = at + (agents << 3); at < end; at += 32) {
    even = f64x2.pmax(even, v128.load(at));
    odd = f64x2.pmax(odd, v128.load(at, 16));
  }
  return firstToTie(f64x2.pmax(even, odd));
}

function firstToTie(highs: v128): i32 {
  const high = max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1));
  const enough = f64x2.splat(high * (high > 0 ? 1 - TIE : 1 + TIE));
  const first = bids;
  for (let at = first, end = at + (agents << 3); at < end; at += 32) {
    const a = f64x2.ge(v128.load(at), enough);
    const b = f64x2.ge(v128.load(at, 16), enough);
    if (v128.any_true(v128.or(a, b))) return <i32>((at - first) >> 3) + ctz(i64x2.bitmask(a) | (i64x2.bitmask(b) << 2));
  }
  return NONE;
}

/** Whether nobody would envy an agent's bundle with this good in it, once its best good is taken out. */
export function mayGain<T>(agent: i32, slot: i32): bool {
  const item = row(slots, slot);
  const sums = row(worth, get(held, agent));
  const bests = row(best, get(held, agent));
  const bars = bar;
  const bytes = pitch;
  for (let at: usize = 0; at < bytes; at += 16) {
    const largest = v128.load(bests + at);
    const relief = v128.sub<T>(largest, smaller<T>(largest, v128.load(item + at)));
    if (v128.any_true(v128.gt<T>(v128.sub<T>(v128.load(sums + at), relief), v128.load(bars + at)))) return false;
  }
  return true;
}

/** Whether an agent with this chore would envy nobody, once their heaviest chore or the other's best good is taken out. */
export function mayBear<T>(agent: i32, slot: i32): bool {
  const value = <f64>lane<T>(row(slots, slot), agent);
  const level = <f64>lane<T>(bar, agent) + value;
  const heaviest = max(<f64>lane<T>(row(worst, get(held, agent)), agent), -value);
  const sums = worth + agent * sizeof<T>();
  const bytes = pitch;
  for (let at: usize = 0, end = <usize>agents * bytes; at < end; at += bytes) {
    const other = <f64>load<T>(sums + at);
    if (other - heaviest > level && other - <f64>lane<T>(best + at, agent) > level) return false;
  }
  return true;
}
