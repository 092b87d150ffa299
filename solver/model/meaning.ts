// From the numbers as typed to values as each agent sees them: costs, ranks and forbidden pairs.

import { refuse } from "./errors.js";
import { type Block, cellPlace, checkItem, copyBlock, flatTable, isValue, type Table, type Values } from "./table.js";
import { temporary } from "./temporary.js";

/** `ranks` is item-major. A ranked item is worth one more than the number of items below it, the unranked included. */
export function rankedTable({ agents, items }: Table, ranks: Float64Array): Table {
  const n = agents.count;
  const values = temporary(new Float64Array(ranks.length));
  for (let agent = 0; agent < n; agent++) {
    const ranked: number[] = [];
    for (let at = agent; at < ranks.length; at += n) {
      if (ranks[at] > 0) ranked.push(at);
      else if (ranks[at] < 0) {
        const place = cellPlace(agents, agent, items.label(Math.floor(at / n)));
        refuse("invalid_value", `${place} is ${ranks[at]}, but a rank is 1 for the best, or 0 for unranked.`);
      }
    }
    ranked.sort((a, b) => ranks[b] - ranks[a]);
    for (const [place, at] of ranked.entries()) {
      const tied = place > 0 && ranks[ranked[place - 1]] === ranks[at];
      values[at] = tied ? values[ranked[place - 1]] : items.count - ranked.length + place + 1;
    }
  }
  return flatTable(agents, items, values, false);
}

/** A cost of c is a value of −c. */
export function negatedTable(table: Table): Table {
  return revisedTable(
    table,
    (value) => 0 - value,
    (values, _, end) => {
      for (let at = 0; at < end; at++) values[at] = 0 - values[at];
    },
  );
}

/**
 * A forbidden good is worth 0. A forbidden chore is still work when another does it, so it keeps its value or, if it
 * has none, takes the median of the others'. Where nobody may hold a chore, a negative number only marks the conflict.
 */
export function excusedTable(table: Table, forbidden: Uint8Array): Table {
  const n = table.agents.count;
  const medians = new Map<number, number>();
  let hasChores: boolean | undefined;
  const seen = (value: number, item: number): number => {
    if (value > 0) return 0;
    if (value < 0) {
      hasChores ??= forbidden.some((banned, at) => !banned && table.at(at % n, Math.floor(at / n)) < 0);
      return hasChores ? value : 0;
    }
    if (!medians.has(item)) medians.set(item, choreMedian(table, forbidden, item));
    return medians.get(item) as number;
  };
  return revisedTable(
    table,
    (value, agent, item) => (forbidden[item * n + agent] ? seen(value, item) : value),
    (values, first, end) => {
      const flags = forbidden.subarray(first * n, first * n + end);
      for (let at = flags.indexOf(1); at >= 0; at = flags.indexOf(1, at + 1))
        values[at] = seen(values[at], first + Math.floor(at / n));
    },
  );
}

/** The lower median of an item's values to those who may hold it, if that is negative, and otherwise 0. */
function choreMedian({ agents, at }: Table, forbidden: Uint8Array, item: number): number {
  const negatives: number[] = [];
  let allowed = 0;
  for (let agent = 0; agent < agents.count; agent++) {
    if (forbidden[item * agents.count + agent]) continue;
    allowed++;
    const value = at(agent, item);
    if (isValue(value) && value < 0) negatives.push(value);
  }
  return negatives.sort((a, b) => a - b)[(allowed - 1) >> 1] ?? 0;
}

/** Revises values as they are read, one at a time or an item-major block at once. A bad value shows through. */
function revisedTable(
  table: Table,
  reviseOne: (value: number, agent: number, item: number) => number,
  reviseBlock: (values: Values, firstItem: number, length: number) => void,
): Table {
  const n = table.agents.count;
  let values = new Float64Array(0);
  const block = (first: number, count: number): Block => {
    if (values.length < n * count) values = new Float64Array(n * count);
    const bad = copyBlock(table.block(first, count), n, values);
    if (bad >= 0) checkItem(table, first + bad);
    reviseBlock(values, first, n * count);
    return { values, first: 0, count, rowLength: 0 };
  };
  const at = (agent: number, item: number): number => {
    const value = table.at(agent, item);
    return isValue(value) ? reviseOne(value, agent, item) : value;
  };
  const gather = (list: Int32Array, into: Values): void => {
    table.gather(list, into);
    for (const [index, item] of list.entries()) reviseBlock(into.subarray(index * n), item, n);
  };
  return { ...table, block, gather, at };
}
