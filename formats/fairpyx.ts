// The fields of fairpyx, a Python library for fair allocation, as the rules that they stand for.

import { refuse } from "../solver/model/errors.js";
import { type Fields, mismatch, readCount, readEntries, readList } from "../solver/model/fields.js";
import type { Id, Instance, Range } from "../solver/model/instance.js";
import { counted, quote } from "../solver/model/wording.js";
import { note, type Reading } from "./reading.js";

/** Each of its fields, and ours that it becomes. */
export const FAIRPYX: Record<string, keyof Instance> = {
  agent_capacities: "loads",
  item_capacities: "seats",
  agent_conflicts: "forbidden",
  item_conflicts: "categories",
  item_categories: "categories",
  category_capacities: "categories",
  agent_category_capacities: "categories",
  agent_entitlements: "weights",
  entitlements: "weights",
};

/** `instance` has the valuations as rows, and any fields of our own. */
export function withFairpyxRules(instance: Instance, fields: Fields, reading: Reading): Instance {
  const rows = instance.valuations as number[][];
  const agents: Id[] = instance.agents ?? rows.map((_, agent) => agent);
  const items: Id[] = instance.items ?? rows[0].map((_, item) => item);
  const rules: Instance = {};
  const has = (field: string) => fields[field] !== undefined && fields[field] !== null;
  for (const field of Object.keys(fields).filter(has))
    if (instance[FAIRPYX[field]] !== undefined)
      refuse(
        "invalid_instance",
        `The JSON has both ${quote(field)} and ${quote(FAIRPYX[field])}. Put the rules in one of them.`,
      );

  const limits = (field: string, ids: Id[], under: string) =>
    typeof fields[field] === "number"
      ? { max: readCount(fields[field], field) }
      : { [under]: mapped(fields[field], field, ids, (max, place): Range => ({ max: readCount(max, place) })) };
  if (has("agent_capacities")) rules.loads = limits("agent_capacities", agents, "agents");
  if (has("item_capacities")) rules.seats = limits("item_capacities", items, "items");
  // There an item has one seat unless it says otherwise, and may stay empty.
  const listed = Object.keys(rules.seats?.items ?? {}).length;
  const needsSeats = rules.seats
    ? rules.seats.max === undefined && listed < items.length
    : has("agent_capacities") || has("item_conflicts");
  if (needsSeats && !instance.seats) rules.seats = { max: 1, ...rules.seats };

  // A key is always text, so the numbers in a list mean the same names.
  const itemsIn = (list: unknown, place: string) =>
    readList(list, place).map((item) => (instance.items ? String(item) : Number(item)));
  if (has("agent_conflicts")) rules.forbidden = mapped(fields.agent_conflicts, "agent_conflicts", agents, itemsIn);
  for (const field of ["agent_entitlements", "entitlements"].filter(has))
    rules.weights = mapped(fields[field], field, agents, (weight) => weight as number);

  const conflicts = has("item_conflicts") ? mapped(fields.item_conflicts, "item_conflicts", items, itemsIn) : {};
  const categories = [...pairsOf(conflicts, instance), ...cappedCategories(fields, agents, itemsIn)];
  if (categories.length > 0) rules.categories = Object.fromEntries(categories);
  const read = Object.keys(fields).flatMap((field) => (has(field) ? `${field} as ${FAIRPYX[field]}` : []));
  const seats =
    rules.seats?.max === 1 && fields.item_capacities !== 1
      ? " As there, an item without a capacity has one seat, which may stay empty."
      : "";
  if (read.length > 0) note(reading, "fairpyx", `Read fairpyx's ${read.join(", ")}.${seats}`);
  return { ...instance, ...rules };
}

type Category = NonNullable<Instance["categories"]>[string];

/** An object by name, or a list in the order of `ids`. */
function mapped<T>(
  value: unknown,
  field: string,
  ids: Id[],
  read: (entry: unknown, place: string) => T,
): Record<Id, T> {
  if (!Array.isArray(value))
    return Object.fromEntries(readEntries(value, field).map(([id, entry, place]) => [id, read(entry, place)]));
  if (value.length !== ids.length)
    refuse("invalid_instance", `${quote(field)} has ${counted(value.length, "value")}, but needs ${ids.length}.`);
  return Object.fromEntries(value.map((entry, at) => [ids[at], read(entry, `${field}[${at}]`)]));
}

/** A conflict is mostly listed under both of its items. */
function pairsOf(conflicts: Record<Id, Id[]>, { items }: Instance): [string, Category][] {
  const pairs = new Map<string, Id[]>();
  for (const [key, others] of Object.entries(conflicts)) {
    const item = items ? key : Number(key);
    for (const other of others)
      if (other !== item && !pairs.has(JSON.stringify([other, item])))
        pairs.set(JSON.stringify([item, other]), [item, other]);
  }
  const categories = new Map<string, Category>();
  for (const pair of pairs.values()) {
    const name = pair.join(" or ");
    // Items whose own names hold "or" could give two pairs one name.
    categories.set(categories.has(name) ? JSON.stringify(pair) : name, { items: pair, cap: 1 });
  }
  return [...categories];
}

function cappedCategories(
  fields: Fields,
  agents: Id[],
  itemsIn: (list: unknown, place: string) => Id[],
): [string, Category][] {
  const { item_categories: groups, category_capacities: shared, agent_category_capacities: own } = fields;
  if (!groups && !shared && !own) return [];
  if (!groups) mismatch("item_categories", groups, "given with the capacities of its categories");
  if (!shared && !own) mismatch("category_capacities", shared, "given with item_categories");
  const capsIn = (caps: unknown, place: string) =>
    new Map(readEntries(caps ?? {}, place).map(([name, cap, at]) => [name, readCount(cap, at)]));
  const forAll = capsIn(shared, "category_capacities");
  const byAgent = Object.entries(mapped(own ?? {}, "agent_category_capacities", agents, capsIn));
  return readEntries(groups, "item_categories").map(([name, list, place]) => {
    const items = itemsIn(list, place);
    const caps = byAgent.flatMap(([agent, caps]) => (caps.has(name) ? [[agent, caps.get(name)]] : []));
    const cap = forAll.get(name) ?? Math.max(items.length, ...caps.map(([, most]) => Number(most)));
    return [name, { items, cap, ...(caps.length > 0 && { caps: Object.fromEntries(caps) }) }];
  });
}
