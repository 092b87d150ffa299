// Finds a table's scale in the pass that checks it.

import { Scale } from "./scale.js";
import { scan, type Table } from "./table.js";

/** Checks the values and finds their scale, if each item is given `times` times. It fills `copy` on the way, unscaled. */
export function measure(
  table: Table,
  times: (item: number) => number,
  copy?: Float64Array,
): { scale: Scale; firstChore?: number } {
  const n = table.agents.count;
  const scale = new Scale();
  let firstChore: number | undefined;
  scan(table, copy, (values, from, item) => {
    const { low, high, fits } =
      values instanceof Int32Array
        ? rangeOfWholes(values, from, from + n)
        : rangeOf(values, from, from + n, scale.exact ? scale.factor : 1);
    if (low < 0) firstChore ??= item;
    if (scale.exact && !(fits && scale.take(Math.max(high, -low), times(item))))
      scale.fit(new Float64Array(values.subarray(from, from + n)), 0, n, times(item));
  });
  return { scale, firstChore };
}

/** It includes 0. `fits` says that the scale makes every value whole. */
interface Range {
  low: number;
  high: number;
  fits: boolean;
}

function rangeOfWholes(values: Int32Array, from: number, to: number): Range {
  let low = 0;
  let high = 0;
  for (let at = from; at < to; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  return { low, high, fits: true };
}

function rangeOf(values: Float64Array, from: number, to: number, factor: number): Range {
  let low = 0;
  let high = 0;
  let fits = true;
  for (let at = from; at < to; at++) {
    const value = values[at];
    if (value < low) low = value;
    if (value > high) high = value;
    if ((factor === 1 ? Math.floor(value) : Math.floor(value * factor + 0.5) / factor) !== value) fits = false;
  }
  return { low, high, fits };
}
