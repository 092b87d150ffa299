// The values of an instance, left where the caller put them and read a block of items at a time.

import { refuse } from "./errors.js";
import { limits } from "./limits.js";
import type { Names } from "./names.js";
import { temporary } from "./temporary.js";
import { quote } from "./wording.js";

export type Values = Int32Array | Float64Array;

/** The items `first` to `first + count` of a flat array. */
export interface Block {
  values: Values;
  first: number;
  count: number;
  /** The length of an agent's row if the array is agent-major, and 0 if it is item-major. */
  rowLength: number;
}

export interface Table {
  agents: Names;
  items: Names;
  /** Whether each agent's values lie together, so that reading pays only in long blocks. */
  byAgent: boolean;
  /** Valid until the next call. Its values are numbers, but may not be finite. */
  block(first: number, count: number): Block;
  /** Copies any items, whose values are known to be valid, into an item-major array. Each row is visited once for all. */
  gather(items: Int32Array, into: Values): void;
  /** Never -0. */
  at(agent: number, item: number): number;
}

export function valueIn(block: Block, agents: number, agent: number, index: number): number {
  const item = block.first + index;
  return block.values[block.rowLength ? agent * block.rowLength + item : item * agents + agent];
}

export function isValue(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= limits.magnitude;
}

export function refuseValue(value: unknown, place: string): never {
  const fault = Number.isFinite(value) ? `is past the limit of ±${limits.magnitude}` : "is not a finite number";
  const remedy = typeof value === "string" ? " Write numbers without quotes." : "";
  refuse("invalid_value", `${place}: ${quote(value)} ${fault}.${remedy}`);
}

export function cellPlace(agents: Names, agent: number, itemLabel: string): string {
  return `The value of ${agents.label(agent)} for ${itemLabel}`;
}

export function checkItem({ agents, items, at }: Table, item: number): void {
  for (let agent = 0; agent < agents.count; agent++) {
    if (!isValue(at(agent, item))) refuseValue(at(agent, item), cellPlace(agents, agent, items.label(item)));
  }
}

export function flatTable(agents: Names, items: Names, values: Values, byAgent: boolean): Table {
  const rowLength = byAgent ? items.count : 0;
  return {
    agents,
    items,
    byAgent,
    block: (first, count) => ({ values, first, count, rowLength }),
    gather(list, into) {
      const n = agents.count;
      if (byAgent) for (let agent = 0; agent < n; agent++) gatherRow(values, agent * rowLength, list, into, agent, n);
      else for (const [index, item] of list.entries()) into.set(values.subarray(item * n, (item + 1) * n), index * n);
    },
    at: (agent, item) => values[byAgent ? agent * rowLength + item : item * agents.count + agent] + 0,
  };
}

function gatherRow(values: Values, row: number, list: Int32Array, into: Values, agent: number, agents: number): void {
  for (let index = 0, to = agent; index < list.length; index++, to += agents) into[to] = values[row + list[index]];
}

export function rowTable(agents: Names, items: Names, rows: ArrayLike<unknown>[]): Table {
  const n = agents.count;
  // Whole numbers take half the room and need no scaling, so values are taken for such until one is not.
  let scratch: Values = new Int32Array(0);
  const block = (first: number, count: number): Block => {
    const list = new Int32Array(count).map((_, index) => first + index);
    if (scratch.length < n * count)
      scratch = new (scratch instanceof Int32Array ? Int32Array : Float64Array)(n * count);
    if (!copyRows(rows, list, scratch)) {
      scratch = new Float64Array(scratch.length);
      if (!copyRows(rows, list, scratch)) for (const item of list) checkItem(table, item);
    }
    return { values: scratch, first: 0, count, rowLength: 0 };
  };
  const at = (agent: number, item: number): number => (rows[agent][item] === 0 ? 0 : (rows[agent][item] as number));
  const table: Table = { agents, items, byAgent: true, block, gather: (list, into) => copyRows(rows, list, into), at };
  return table;
}

/**
 * Four rows at a time, which is nearly twice as fast as one. The last row stands in for any past it. False at a value
 * that is no number, or that `values` cannot hold.
 */
function copyRows(rows: ArrayLike<unknown>[], list: Int32Array, values: Values): boolean {
  const n = rows.length;
  const whole = values instanceof Int32Array;
  for (let a = 0; a < n; a += 4) {
    const b = Math.min(a + 1, n - 1);
    const c = Math.min(a + 2, n - 1);
    const d = Math.min(a + 3, n - 1);
    const rowA = rows[a];
    const rowB = rows[b];
    const rowC = rows[c];
    const rowD = rows[d];
    for (let index = 0, to = 0; index < list.length; index++, to += n) {
      const item = list[index];
      const w = rowA[item];
      const x = rowB[item];
      const y = rowC[item];
      const z = rowD[item];
      if (typeof w !== "number" || typeof x !== "number" || typeof y !== "number" || typeof z !== "number")
        return false;
      if (whole && ((w | 0) !== w || (x | 0) !== x || (y | 0) !== y || (z | 0) !== z)) return false;
      values[to + a] = w;
      values[to + b] = x;
      values[to + c] = y;
      values[to + d] = z;
    }
  }
  return true;
}

/** Items that are read together: enough to fill cache lines if the table lies by agent. */
const BLOCK = 64;

/**
 * Shows `visit` each item's checked values, which start at `from`, and fills `copy` with them all. Whole numbers that lie
 * by item are read where they are.
 */
export function scan(
  table: Table,
  copy?: Float64Array,
  visit?: (values: Values, from: number, item: number) => void,
): void {
  const [n, m] = [table.agents.count, table.items.count];
  let scratch: Float64Array | undefined;
  for (let first = 0; first < m; first += BLOCK) {
    const block = table.block(first, Math.min(BLOCK, m - first));
    const isInPlace = !block.rowLength && block.values instanceof Int32Array;
    let [values, start] = [block.values, block.first * n];
    if (copy || !isInPlace) {
      scratch ??= copy ?? new Float64Array(n * block.count);
      const into = scratch.subarray(copy ? first * n : 0);
      const bad = copyBlock(block, n, into);
      if (bad >= 0) checkItem(table, first + bad);
      if (!isInPlace) [values, start] = [into, 0];
    }
    for (let index = 0; visit && index < block.count; index++) visit(values, start + index * n, first + index);
  }
}

/** Refuses the first bad value, if there is one. */
export function checkTable(table: Table): void {
  scan(table);
}

/** A checked item-major copy of the whole table. */
export function copyTable(table: Table): Float64Array {
  const copy = temporary(new Float64Array(table.agents.count * table.items.count));
  scan(table, copy);
  return copy;
}

/** Returns the index in the block of the first item with a bad value, or -1. */
export function copyBlock({ values, first, count, rowLength }: Block, agents: number, copy: Float64Array): number {
  if (rowLength) {
    for (let agent = 0; agent < agents; agent++)
      for (let index = 0, from = agent * rowLength + first; index < count; index++)
        copy[index * agents + agent] = values[from + index];
  } else copy.set(values.subarray(first * agents, (first + count) * agents));
  if (values instanceof Int32Array) return -1;
  const { magnitude } = limits;
  for (let at = 0; at < count * agents; at++) {
    if (!(Math.abs(copy[at]) <= magnitude)) return Math.floor(at / agents);
    copy[at] += 0;
  }
  return -1;
}
