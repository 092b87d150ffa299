// An instance of ./instances.ts with names, and with its rows, columns, keys and lists in any order.

import { dice } from "./instances.js";
import { range } from "./oracle.js";

export const agentName = (agent) => `agent ${agent}`;
export const itemName = (item) => `item ${item}`;

export function shuffle(d, list) {
  const keys = new Map(list.map((_, place) => [place, d.next()]));
  return [...keys.keys()].sort((a, b) => keys.get(a) - keys.get(b)).map((place) => list[place]);
}

/** Without `namesItems`, an item's id is its new place, and `columns` says which it was. */
export function shuffled({ valuations, ...rules }, seed, namesItems = true) {
  const d = dice(seed);
  const [rows, columns] = [valuations.length, valuations[0].length].map((count) => shuffle(d, range(count)));
  const item = (index) => (namesItems ? itemName(index) : columns.indexOf(Number(index)));
  const same = (value) => value;
  const list = (id) => (ids) => ids && shuffle(d, ids).map(id);
  const record = (key, value) => (entries) =>
    entries && Object.fromEntries(shuffle(d, Object.entries(entries)).map(([k, v]) => [key(k), value(v)]));
  const fields = (shape) => (object) =>
    Object.fromEntries(Object.entries(object).map(([field, value]) => [field, (shape[field] ?? same)(value)]));
  const [agents, items, byAgent] = [list(agentName), list(item), record(agentName, same)];
  const renamed = fields({
    copies: record(item, same),
    seats: fields({ items: record(item, same) }),
    loads: fields({ agents: byAgent }),
    categories: record(same, fields({ items, caps: rules.groups ? same : byAgent })),
    quotas: record(same, fields({ agents, items })),
    forbidden: record(agentName, items),
    assigned: record(agentName, items),
    previous: record(agentName, items),
    weights: byAgent,
    budgets: byAgent,
    maxPayments: byAgent,
    synergies: list(fields({ agent: agentName, items })),
    groups: record(same, agents),
  });
  const instance = {
    agents: rows.map(agentName),
    items: namesItems ? columns.map(itemName) : undefined,
    valuations: rows.map((agent) => columns.map((index) => valuations[agent][index])),
    ...renamed(rules),
  };
  return { instance, columns };
}
