// Looking along a bundle's row for an agent who envies it, 64 bytes at a time. Past the last agent, `bar` stops every lane.

import { agents, bar, row, worth } from "../graph/state";
import { bits } from "./lanes";

export const NONE = -1;

/** A bit for each of the lanes in 64 bytes whose value is above its bar. */
function enviers<T>(values: usize, bars: usize): i32 {
  const a = v128.gt<T>(v128.load(values), v128.load(bars));
  const b = v128.gt<T>(v128.load(values, 16), v128.load(bars, 16));
  const c = v128.gt<T>(v128.load(values, 32), v128.load(bars, 32));
  const d = v128.gt<T>(v128.load(values, 48), v128.load(bars, 48));
  if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) return 0;
  const width = <i32>(16 / sizeof<T>());
  return bits<T>(a) | (bits<T>(b) << width) | (bits<T>(c) << (2 * width)) | (bits<T>(d) << (3 * width));
}

/** The first agent from `from` on who envies a bundle, or NONE. */
export function nextEnvier<T>(bundle: i32, from: i32): i32 {
  const values = row(worth, bundle);
  const bars = bar;
  const end = <usize>agents * sizeof<T>();
  for (let at = <usize>from * sizeof<T>(); at < end; at += 64) {
    const found = inline.always(enviers<T>(values + at, bars + at));
    if (found) return <i32>(at / sizeof<T>()) + ctz(found);
  }
  return NONE;
}

/** The last agent who envies a bundle, or NONE. Nobody after `from` or before `to` may envy it. */
export function lastEnvier<T>(bundle: i32, from: i32, to: i32): i32 {
  const values = row(worth, bundle);
  const bars = bar;
  const end = (to * <i32>sizeof<T>()) & -64;
  for (let at = (from * <i32>sizeof<T>()) & -64; at >= end; at -= 64) {
    const found = inline.always(enviers<T>(values + at, bars + at));
    if (found) return <i32>(<usize>at / sizeof<T>()) + 31 - clz(found);
  }
  return NONE;
}
