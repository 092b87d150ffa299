// Memory and row operations for assembly/search/, whose own machine.ts documents them. The build puts this file in its place.

@unmanaged
export class Bytes {
  @inline @operator("[]") get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + index);
  }
  @inline @operator("[]=") set(index: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + index, value);
  }
}

@unmanaged
export class Ints {
  @inline @operator("[]") get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + (index << 2));
  }
  @inline @operator("[]=") set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (index << 2), value);
  }
}

@unmanaged
export class Reals {
  @inline @operator("[]") get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (index << 3));
  }
  @inline @operator("[]=") set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (index << 3), value);
  }
}

/** Frees everything that was taken. Address 0 and the ledger's addresses after it are left alone. */
export function freeAll(): void {
  heap.reset();
  heap.alloc(256);
}

/** Takes memory as it is. The host has made room for it. */
export function take(size: usize): usize {
  return heap.alloc(size);
}

function zeros(size: usize): usize {
  const start = take(size);
  memory.fill(start, 0, size);
  return start;
}

export function ints(length: i32): Ints {
  return changetype<Ints>(zeros(length << 2));
}

export function reals(length: i32): Reals {
  return changetype<Reals>(zeros(length << 3));
}

export function unsetReals(length: i32): Reals {
  return changetype<Reals>(take(length << 3));
}

export function bytes(length: i32): Bytes {
  return changetype<Bytes>(zeros(length));
}

function address(values: Reals, index: i32): usize {
  return changetype<usize>(values) + (index << 3);
}

function products(values: usize, factors: usize): v128 {
  return f64x2.mul(v128.load(values), v128.load(factors));
}

export function highestLane(values: Reals, row: i32, slopes: Reals, from: i32, to: i32): i32 {
  const start = address(values, row);
  const factors = address(slopes, 0);
  let highest = from;
  let most: f64 = -Infinity;
  // Eight lanes at a time are passed over, and looked at singly only if one of them sets a record.
  for (let lane = from; lane < to; ) {
    const bar = f64x2.splat(most);
    for (; lane + 8 <= to; lane += 8) {
      const at = (<usize>lane) << 3;
      const front = v128.or(
        f64x2.gt(products(start + at, factors + at), bar),
        f64x2.gt(products(start + at + 16, factors + at + 16), bar),
      );
      const back = v128.or(
        f64x2.gt(products(start + at + 32, factors + at + 32), bar),
        f64x2.gt(products(start + at + 48, factors + at + 48), bar),
      );
      if (v128.any_true(v128.or(front, back))) break;
    }
    for (const end = min(lane + 8, to); lane < end; lane++) {
      const product = values[row + lane] * slopes[lane];
      highest = select<i32>(lane, highest, product > most);
      most = select<f64>(product, most, product > most);
    }
  }
  return highest;
}

function above(values: usize, scale: v128, bars: usize, level: v128): v128 {
  return f64x2.gt(f64x2.mul(v128.load(values), scale), f64x2.add(v128.load(bars), level));
}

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
  const scales = f64x2.splat(scale);
  const levels = f64x2.splat(level);
  let from = address(values, row);
  let bar = address(bars, barRow);
  let count = 0;
  // The last step reads past the row, and drops what it finds there.
  for (let lane = 0; lane < lanes; lane += 8, from += 64, bar += 64) {
    const front = i16x8.narrow_i32x4_s(
      inline.always(above(from, scales, bar, levels)),
      inline.always(above(from + 16, scales, bar + 16, levels)),
    );
    const back = i16x8.narrow_i32x4_s(
      inline.always(above(from + 32, scales, bar + 32, levels)),
      inline.always(above(from + 48, scales, bar + 48, levels)),
    );
    for (let bits = i16x8.bitmask(i16x8.narrow_i32x4_s(front, back)); bits; bits &= bits - 1)
      if (lane + ctz(bits) < lanes) found[count++] = lane + ctz(bits);
  }
  return count;
}

export function raiseToRow(values: Reals, row: i32, lanes: i32, bars: Reals, barRow: i32): f64 {
  const last = lanes - 1;
  let tops = f64x2.splat(last < 0 ? -Infinity : values[row + last]);
  for (let lane = 0; lane < last; lane += 2) tops = f64x2.pmax(tops, v128.load(address(values, row + lane)));
  const top = max(f64x2.extract_lane(tops, 0), f64x2.extract_lane(tops, 1));
  for (let lane = 0; lane < last; lane += 2) {
    const bar = address(bars, barRow + lane);
    const reduced = f64x2.sub(v128.load(address(values, row + lane)), f64x2.splat(top));
    v128.store(bar, f64x2.pmax(v128.load(bar), reduced));
  }
  if (last >= 0 && values[row + last] - top > bars[barRow + last]) bars[barRow + last] = values[row + last] - top;
  return top;
}

/** Writes up to three lanes past the row, for which its owner leaves room. */
export function sumRows(values: Reals, rows: Ints, count: i32, lanes: i32, whole: Reals, less: Reals, to: i32): void {
  for (let lane = 0; lane < lanes; lane += 4) {
    const column = address(values, lane);
    let sum = f64x2.splat(0);
    let top = sum;
    let otherSum = sum;
    let otherTop = sum;
    for (let index = 0; index < count; index++) {
      const value = v128.load(column + (rows[index] << 3));
      const otherValue = v128.load(column + (rows[index] << 3), 16);
      sum = f64x2.add(sum, f64x2.pmin(top, value));
      top = f64x2.pmax(top, value);
      otherSum = f64x2.add(otherSum, f64x2.pmin(otherTop, otherValue));
      otherTop = f64x2.pmax(otherTop, otherValue);
    }
    v128.store(address(whole, to + lane), f64x2.add(sum, top));
    v128.store(address(whole, to + lane), f64x2.add(otherSum, otherTop), 16);
    v128.store(address(less, to + lane), sum);
    v128.store(address(less, to + lane), otherSum, 16);
  }
}
