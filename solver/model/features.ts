// Readers for what an instance may say beside its values.

import { refuse } from "./errors.js";
import { mismatch, readCount, readEntries, readFields, readList } from "./fields.js";
import type { Meaning } from "./instance.js";
import { limits } from "./limits.js";
import { Names } from "./names.js";
import type { Category } from "./rules.js";
import type { Steps } from "./steps.js";
import { isValue, type Table } from "./table.js";
import { quote } from "./wording.js";

export interface Synergy {
  agent: number;
  items: number[];
  bonus: number;
}

export interface Groups {
  names: Names;
  members: number[][];
}

export function* readCategories(categories: unknown, holders: Names, items: Names): Steps<Category[]> {
  const read: Category[] = [];
  for (const [name, value, place] of readEntries(categories, "categories")) {
    const category = readFields(value, place, ["items", "cap", "caps"]);
    const members = items.findAll(category.items, `${place}.items`);
    const homes = new Map<number, string>();
    for (const item of members) settle(homes, items, item, "category", name);
    const caps = readByAgent(category.caps, `${place}.caps`, holders, readCount);
    read.push({ name, items: members, cap: readCount(category.cap, `${place}.cap`), caps });
    yield members.length + caps.size;
  }
  return read;
}

export function readGroups(groups: unknown, agents: Names): Groups | undefined {
  const entries = readEntries(groups, "groups");
  if (entries.length === 0) return undefined;
  const homes = new Map<number, string>();
  const members = entries.map(([name, value, place]) => {
    const list = agents.findAll(value, place);
    if (list.length === 0) refuse("invalid_instance", `${place} has no members. Add one, or remove the group.`);
    for (const agent of list) settle(homes, agents, agent, "group", name);
    return list;
  });
  for (let agent = 0; agent < agents.count; agent++) {
    if (!homes.has(agent)) {
      refuse(
        "invalid_instance",
        `groups: ${agents.label(agent)} is in no group. Add them to one, or give them their own.`,
      );
    }
  }
  const names = entries.map(([name]) => name);
  return { names: new Names("group", names.length, names), members };
}

/** Records where an item or agent belongs, and refuses a second home. */
function settle(homes: Map<number, string>, names: Names, index: number, kind: string, home: string): void {
  const earlier = homes.get(index);
  if (earlier !== undefined) {
    const where = earlier === home ? `twice in ${kind}` : `in both ${kind} ${quote(earlier)} and ${kind}`;
    refuse("invalid_instance", `The ${names.label(index)} is ${where} ${quote(home)}. List it once.`);
  }
  homes.set(index, home);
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

function readByAgent(
  record: unknown,
  field: string,
  agents: Names,
  read: (value: unknown, place: string) => number,
): Map<number, number> {
  return new Map(
    readEntries(record, field).map(([key, value, place]) => [agents.findKey(key, field), read(value, place)]),
  );
}

export function readBudgets(budgets: unknown, agents: Names): Map<number, number> {
  return readByAgent(budgets, "budgets", agents, readAmount);
}

/** Undefined if all are equal, so that they change nothing. */
export function readWeights(input: unknown, agents: Names): Float64Array | undefined {
  const given = readByAgent(input, "weights", agents, (weight, place) =>
    isValue(weight) && weight * limits.magnitude >= 1
      ? weight
      : mismatch(place, weight, "a positive number, from 1e-100 to 1e100", "invalid_value"),
  );
  if (given.size === 0) return undefined;
  const weights = new Float64Array(agents.count).map((_, agent) => given.get(agent) ?? 1);
  return weights.some((weight) => weight !== weights[0]) ? weights : undefined;
}

export function readCash(cash: unknown, meaning: Meaning): number | undefined {
  if (cash === undefined) return undefined;
  if (!isValue(cash)) mismatch("cash", cash, "a finite number", "invalid_value");
  if (meaning === "rank")
    refuse("unsupported", "cash needs amounts of money, but the values are ranks. Give amounts, or leave cash out.");
  return cash + 0;
}

export function readSynergies(synergies: unknown, { agents, items }: Table): Synergy[] {
  if (synergies === undefined) return [];
  return Array.from(readList(synergies, "synergies"), (value, index) => {
    const place = `synergies[${index}]`;
    const synergy = readFields(value, place, ["agent", "items", "bonus"]);
    const parts = items.findAll(synergy.items, `${place}.items`);
    if (parts.length === 0 || new Set(parts).size < parts.length) {
      refuse("invalid_instance", `${place}.items must list one item or more, each once.`);
    }
    const agent = agents.find(synergy.agent, `${place}.agent`);
    return { agent, items: parts, bonus: readAmount(synergy.bonus, `${place}.bonus`) };
  });
}

function readAmount(amount: unknown, place: string): number {
  if (!isValue(amount) || amount < 0) mismatch(place, amount, "a finite number, 0 or more", "invalid_value");
  return amount;
}
