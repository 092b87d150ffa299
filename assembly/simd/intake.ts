// From the caller's numbers to a slot: transposing, scaling and validating, a vector at a time.

import { loadPair } from "./lanes";
import { agents, extremes, laneBytes, row, slots, staged, tile } from "./state";

/** Adding this leaves a small whole number in the low 32 bits of a double. */
const LOW_BITS: f64 = 6755399441055744;

/**
 * Writes staged item `index`, times `factor`, into a slot, and its lowest and highest value into `extremes`.
 * False if a value is NaN or, where `exact`, is not whole after scaling.
 */
export function admit(index: i32, slot: i32, doubles: bool, factor: f64, exact: bool): bool {
  const from = staged + ((index * agents) << (doubles ? 3 : 2));
  const to = row(slots, slot);
  if (!doubles && laneBytes < 8 && factor == 1) return copyWhole(from, to);
  return doubles ? scale<f64>(from, to, factor, exact) : scale<i32>(from, to, factor, exact);
}

function copyWhole(from: usize, to: usize): bool {
  const bytes = (<usize>agents) << 2;
  const halves = laneBytes == 2;
  let low = v128.load32_splat(from);
  let high = low;
  let at: usize = 0;
  for (; at + 32 <= bytes; at += 32) {
    const a = v128.load(from + at);
    const b = v128.load(from + at, 16);
    if (halves) v128.store(to + (at >> 1), i16x8.narrow_i32x4_s(a, b));
    else {
      v128.store(to + at, a);
      v128.store(to + at, b, 16);
    }
    low = i32x4.min_s(low, i32x4.min_s(a, b));
    high = i32x4.max_s(high, i32x4.max_s(a, b));
  }
  for (; at < bytes; at += 4) {
    const value = v128.load32_splat(from + at);
    if (halves) v128.store16_lane(to + (at >> 1), value, 0);
    else v128.store32_lane(to + at, value, 0);
    low = i32x4.min_s(low, value);
    high = i32x4.max_s(high, value);
  }
  reportExtremes(
    f64x2.convert_low_i32x4_s(i32x4.min_s(low, i64x2.shuffle(low, low, 1, 0))),
    f64x2.convert_low_i32x4_s(i32x4.max_s(high, i64x2.shuffle(high, high, 1, 0))),
  );
  return true;
}

function scale<S>(from: usize, to: usize, factor: f64, exact: bool): bool {
  const count = agents;
  const bytes = laneBytes;
  const factors = f64x2.splat(factor);
  const lowBits = f64x2.splat(LOW_BITS);
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let misfit = i64x2.splat(0);
  for (let agent = 0; agent < count; agent += 2) {
    const at = from + agent * sizeof<S>();
    let value: v128;
    if (agent + 1 == count) value = f64x2.splat(<f64>load<S>(at));
    else value = loadPair<S>(at);
    low = f64x2.pmin(low, value);
    high = f64x2.pmax(high, value);

    let scaled = f64x2.mul(value, factors);
    let restored = value;
    if (exact) {
      scaled = f64x2.nearest(scaled);
      restored = factor == 1 ? scaled : f64x2.div(scaled, factors);
    }
    misfit = v128.or(misfit, f64x2.ne(restored, value));

    const whole = f64x2.add(scaled, lowBits);
    if (bytes == 2) v128.store32_lane(to + (agent << 1), i16x8.shuffle(whole, whole, 0, 4, 0, 4, 0, 4, 0, 4), 0);
    else if (bytes == 4) v128.store64_lane(to + (agent << 2), i32x4.shuffle(whole, whole, 0, 2, 0, 2), 0);
    // Adding 0 turns -0 into 0. Its sign bit would corrupt the tables, which are updated bitwise.
    else v128.store(to + (agent << 3), f64x2.add(scaled, f64x2.splat(0)));
  }
  reportExtremes(low, high);
  return !v128.any_true(misfit);
}

function reportExtremes(low: v128, high: v128): void {
  v128.store64_lane(extremes, f64x2.pmin(low, i64x2.shuffle(low, low, 1, 0)), 0);
  v128.store64_lane(extremes + 8, f64x2.pmax(high, i64x2.shuffle(high, high, 1, 0)), 0);
}

/** Moves the tile, which holds `items` values for each of `rows` agents, into the staged items. */
export function transpose<S>(firstAgent: i32, rows: i32, items: i32): void {
  const side = <i32>(16 / sizeof<S>());
  const across = <usize>items * sizeof<S>();
  const down = <usize>agents * sizeof<S>();
  const blockRows = rows & -side;
  // The last block may run past the last item, into room that the layout leaves for it.
  for (let item = 0; item < items; item += side) {
    let from = tile + item * sizeof<S>();
    let to = staged + <usize>item * down + firstAgent * sizeof<S>();
    for (let done = 0; done < blockRows; done += side, from += <usize>side * across, to += 16) {
      const a = v128.load(from);
      const b = v128.load(from + across);
      if (isFloat<S>()) interleave(to, down, a, b);
      else {
        const c = v128.load(from + 2 * across);
        const d = v128.load(from + 3 * across);
        interleave(to, down, i32x4.shuffle(a, b, 0, 4, 1, 5), i32x4.shuffle(c, d, 0, 4, 1, 5));
        interleave(to + 2 * down, down, i32x4.shuffle(a, b, 2, 6, 3, 7), i32x4.shuffle(c, d, 2, 6, 3, 7));
      }
    }
    for (let done = blockRows; done < rows; done++, from += across, to += sizeof<S>()) {
      for (let k = 0; k < side; k++) store<S>(to + <usize>k * down, load<S>(from + k * sizeof<S>()));
    }
  }
}

function interleave(to: usize, down: usize, a: v128, b: v128): void {
  v128.store(to, i64x2.shuffle(a, b, 0, 2));
  v128.store(to + down, i64x2.shuffle(a, b, 1, 3));
}
