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
    at: (agent, item) => values[byAgent ? agent * rowLength + item : item * agents.count + agent] + 0,
  };
}

export function rowTable(agents: Names, items: Names, rows: ArrayLike<unknown>[]): Table {
  const n = agents.count;
  let scratch = new Float64Array(0);
  const block = (first: number, count: number): Block => {
    if (scratch.length < n * count) scratch = new Float64Array(n * count);
    const values = scratch;
    for (let agent = 0; agent < n; agent++) {
      const row = rows[agent];
      for (let index = 0, to = agent; index < count; index++, to += n) {
        const value = row[first + index];
        if (typeof value !== "number") refuseValue(value, cellPlace(agents, agent, items.label(first + index)));
        values[to] = value;
      }
    }
    return { values, first: 0, count, rowLength: 0 };
  };
  const at = (agent: number, item: number): number => (rows[agent][item] === 0 ? 0 : (rows[agent][item] as number));
  return { agents, items, byAgent: true, block, at };
}

/** A checked item-major copy of the whole table. */
export function copyTable(table: Table): Float64Array {
  const { agents, items } = table;
  const n = agents.count;
  const copy = temporary(new Float64Array(n * items.count));
  for (let first = 0; first < items.count; first += 64) {
    const bad = copyBlock(table.block(first, Math.min(64, items.count - first)), n, copy.subarray(first * n));
    if (bad >= 0) checkItem(table, first + bad);
  }
  return copy;
}

/** Returns the index in the block of the first item with a bad value, or -1. */
export function copyBlock({ values, first, count, rowLength }: Block, agents: number, copy: Float64Array): number {
  const { magnitude } = limits;
  const step = rowLength || 1;
  for (let index = 0, to = 0; index < count; index++) {
    for (let agent = 0, from = (first + index) * (rowLength ? 1 : agents); agent < agents; agent++, from += step) {
      const value = values[from];
      if (!(Math.abs(value) <= magnitude)) return index;
      copy[to++] = value + 0;
    }
  }
  return -1;
}
