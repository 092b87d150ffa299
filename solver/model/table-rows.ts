// A checked table as rows of every agent's scaled values. A row is valid only within `visit`, which must not change it.

import type { Scale } from "./scale.js";
import type { Table } from "./table.js";

/** Items read at once. A table that lies by agent needs many, to use the cache lines that it loads. */
function batchOf({ agents, items, byAgent }: Table): number {
  return Math.max(1, Math.min(items.count, byAgent ? 64 : Math.floor(16_384 / agents.count)));
}

function eachOf(table: Table, scale: Scale, list: Int32Array, visit: (row: Float64Array, place: number) => void): void {
  const n = table.agents.count;
  const batch = batchOf(table);
  const values = new Float64Array(batch * n);
  const rows = Array.from({ length: batch }, (_, index) => values.subarray(index * n, (index + 1) * n));
  for (let first = 0; first < list.length; first += batch) {
    const items = list.subarray(first, first + batch);
    table.gather(items, values);
    scale.applyToAll(values.subarray(0, items.length * n));
    for (let index = 0; index < items.length; index++) visit(rows[index], first + index);
  }
}

export function eachItem(table: Table, scale: Scale, visit: (values: Float64Array, item: number) => void): void {
  eachOf(
    table,
    scale,
    new Int32Array(table.items.count).map((_, item) => item),
    visit,
  );
}

/** The sum of each bundle's items. Bundles come in the order of their first items, so that small ones are read in order. */
export function eachBundle(
  table: Table,
  scale: Scale,
  bundles: number[][],
  visit: (sums: Float64Array, holder: number) => void,
): void {
  const sums = new Float64Array(table.agents.count);
  const holders: number[] = [];
  for (const [holder, { length }] of bundles.entries()) {
    if (length > 0) holders.push(holder);
    else visit(sums, holder);
  }
  holders.sort((a, b) => bundles[a][0] - bundles[b][0]);
  let [done, added] = [0, 0];
  eachOf(table, scale, Int32Array.from(holders.flatMap((holder) => bundles[holder])), (row) => {
    const { length } = bundles[holders[done]];
    if (added > 0) add(sums, row);
    else if (length > 1) sums.set(row);
    if (++added < length) return;
    added = 0;
    visit(length > 1 ? sums : row, holders[done++]);
  });
}

function add(sums: Float64Array, row: Float64Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += row[at];
}
