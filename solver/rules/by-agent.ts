// Readers for the rules that are a record by agent.

import { readEntries } from "../model/fields.js";
import type { Names } from "../model/names.js";
import type { Steps } from "../model/steps.js";

export function readByAgent(
  record: unknown,
  field: string,
  agents: Names,
  read: (value: unknown, place: string) => number,
): Map<number, number> {
  return new Map(
    readEntries(record, field).map(([key, value, place]) => [agents.findKey(key, field), read(value, place)]),
  );
}

/** For the agents that have any, the items that a record such as `forbidden` lists for them. */
export function* readItemLists(
  lists: unknown,
  field: string,
  agents: Names,
  items: Names,
): Steps<[number, number[]][]> {
  const read: [number, number[]][] = [];
  for (const [key, value, place] of readEntries(lists, field)) {
    const agent = agents.findKey(key, field);
    const list = items.findAll(value, place);
    if (list.length > 0) read.push([agent, list]);
    yield list.length;
  }
  return read;
}
