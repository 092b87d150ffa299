// Long copies on the caller's thread are cut into slices, so that a page keeps drawing frames between them.

import type { Values } from "../model/table.js";
import { pacer, STEP_VALUES } from "./pace.js";

/** Covers `count` things of `size` values each. A small job is done before this returns, and so sees no later change. */
export async function inSlices(
  count: number,
  size: number,
  signal: AbortSignal,
  work: (from: number, to: number) => void,
): Promise<void> {
  const step = Math.ceil(STEP_VALUES / size);
  const pause = pacer(signal);
  for (let from = 0; from < count; from += step) {
    if (from > 0) await pause();
    work(from, Math.min(count, from + step));
  }
}

/** A copy of only the values in view, in a buffer of its own. */
export async function copyInSlices(values: Values, signal: AbortSignal): Promise<Values> {
  const copy = new (values.BYTES_PER_ELEMENT === 8 ? Float64Array : Int32Array)(values.length);
  await inSlices(values.length, 1, signal, (from, to) => copy.set(values.subarray(from, to), from));
  return copy;
}
