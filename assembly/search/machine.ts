// Memory and row operations for the TypeScript engine. The files beside this one are written in the part of TypeScript
// that AssemblyScript also compiles; in the kernel, assembly/simd/machine.ts stands in for this one, with SIMD.

declare global {
  type i32 = number;
  type f64 = number;
  type bool = boolean;
}

export type Bytes = Uint8Array;
export type Ints = Int32Array;
export type Reals = Float64Array;

export function ints(length: i32): Ints {
  return new Int32Array(length);
}

export function reals(length: i32): Reals {
  return new Float64Array(length);
}

/** For an array that will be filled at once. In the kernel it holds whatever was there. */
export function unsetReals(length: i32): Reals {
  return new Float64Array(length);
}

export function bytes(length: i32): Bytes {
  return new Uint8Array(length);
}

/** The first lane of `from` to `to` at which the row that starts at `row`, times `slopes`, is highest. */
export function highestLane(values: Reals, row: i32, slopes: Reals, from: i32, to: i32): i32 {
  let highest = from;
  let most = -Infinity;
  for (let lane = from; lane < to; lane++) {
    const product = values[row + lane] * slopes[lane];
    if (product > most) {
      most = product;
      highest = lane;
    }
  }
  return highest;
}

/** Lists in `found`, and counts, the lanes at which a row times `scale` is above a row of `bars` plus `level`. */
export function lanesAbove(
  values: Reals,
  row: i32,
  scale: f64,
  bars: Reals,
  barRow: i32,
  level: f64,
  lanes: i32,
  found: Ints,
): i32 {
  let count = 0;
  for (let lane = 0; lane < lanes; lane++)
    if (values[row + lane] * scale > bars[barRow + lane] + level) found[count++] = lane;
  return count;
}

/** Returns a row's highest value, and raises each of a row of `bars` to the lane's value less that. */
export function raiseToRow(values: Reals, row: i32, lanes: i32, bars: Reals, barRow: i32): f64 {
  let top = -Infinity;
  for (let lane = 0; lane < lanes; lane++) if (values[row + lane] > top) top = values[row + lane];
  for (let lane = 0; lane < lanes; lane++)
    if (values[row + lane] - top > bars[barRow + lane]) bars[barRow + lane] = values[row + lane] - top;
  return top;
}

/**
 * Adds up the `count` rows that start at `rows`, into `whole`, and the same without each lane's largest positive entry
 * into `less`, which may be the same array. The largest is kept apart, so that it cannot swallow the small ones.
 */
export function sumRows(values: Reals, rows: Ints, count: i32, lanes: i32, whole: Reals, less: Reals, to: i32): void {
  let lane = 0;
  for (; lane < lanes; lane += 2) {
    // With an odd number of lanes, the last pair is one lane twice.
    const other = lane + 1 < lanes ? lane + 1 : lane;
    let sum = 0;
    let top = 0;
    let otherSum = 0;
    let otherTop = 0;
    for (let index = 0; index < count; index++) {
      const value = values[rows[index] + lane];
      const otherValue = values[rows[index] + other];
      sum += value < top ? value : top;
      top = value > top ? value : top;
      otherSum += otherValue < otherTop ? otherValue : otherTop;
      otherTop = otherValue > otherTop ? otherValue : otherTop;
    }
    whole[to + lane] = sum + top;
    whole[to + other] = otherSum + otherTop;
    less[to + lane] = sum;
    less[to + other] = otherSum;
  }
}
