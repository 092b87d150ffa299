import { refuse } from "./errors.js";
import {
  type Groups,
  readBudgets,
  readCategories,
  readGroups,
  readItemLists,
  readSynergies,
  type Synergy,
} from "./features.js";
import { readFields } from "./fields.js";
import { limits, requireAtMost } from "./limits.js";
import type { Names } from "./names.js";
import { Rules } from "./rules.js";
import { maskedTable, type Table } from "./table.js";
import { Units } from "./units.js";
import { readTable } from "./valuations.js";

export const INSTANCE_FIELDS = [
  "agents",
  "items",
  "valuations",
  "matrix",
  "copies",
  "categories",
  "forbidden",
  "budgets",
  "synergies",
  "groups",
];

/** The fields that call for a procedure of their own. */
export type Feature = "categories" | "forbidden" | "budgets" | "synergies" | "groups";

/** Who and what there is, and the rules on who may hold what. */
export interface Setting {
  /** Those who get bundles: the groups if there are any, and otherwise the agents. */
  holders: Names;
  items: Names;
  units: Units;
  rules: Rules;
}

/** A setting with no rules. */
export function settingOf(holders: Names, items: Names, units: Units = new Units(items)): Setting {
  return { holders, items, units, rules: new Rules(holders) };
}

/** An instance whose shape is checked and whose ids are indices. */
export interface Problem extends Setting {
  agents: Names;
  /** A forbidden pair reads as 0. */
  table: Table;
  features: Feature[];
  budgets: Map<number, number>;
  synergies: Synergy[];
  groups?: Groups;
}

/** Sizes to refuse past. A host with little memory passes tighter ones than the SDK's. */
export type SizeLimits = Record<"agents" | "items" | "values" | "heldValues", number>;

export function readProblem(input: unknown, most: SizeLimits = limits): Problem {
  const instance = readFields(input, "The instance", INSTANCE_FIELDS);
  let table = readTable(instance, most.heldValues);
  const { agents, items } = table;
  requireAtMost(agents.count, most.agents, "agents");
  const units = new Units(items, instance.copies, most.items);
  const categories = readCategories(instance.categories, items);
  const banned = readItemLists(instance.forbidden, "forbidden", agents, items);
  const budgets = readBudgets(instance.budgets, agents);
  const synergies = readSynergies(instance.synergies, table);
  const groups = readGroups(instance.groups, agents);

  const features: Feature[] = [];
  if (categories.length > 0) features.push("categories");
  if (banned.length > 0) features.push("forbidden");
  if (budgets.size > 0) features.push("budgets");
  if (synergies.length > 0) features.push("synergies");
  if (groups) features.push("groups");
  const byMember = groups && features.find((feature) => feature !== "categories" && feature !== "groups");
  if (byMember) refuseCombination("groups", byMember);
  const size = agents.count * Math.max(units.count, items.count);
  if (features.length === 0) requireAtMost(size, most.values, "values (agents × items)");
  else requireAtMost(size, most.heldValues, `values (agents × items) with ${features[0]}`);

  const holders = groups?.names ?? agents;
  const rules = new Rules(holders);
  rules.categories = categories;
  if (banned.length > 0) {
    const forbidden = new Uint8Array(agents.count * items.count);
    for (const [agent, list] of banned) for (const item of list) forbidden[item * agents.count + agent] = 1;
    table = maskedTable(table, forbidden);
    rules.forbidden = forbidden;
  }
  return { holders, agents, items, units, table, features, rules, budgets, synergies, groups };
}

export function refuseCombination(one: string, other: string): never {
  refuse("unsupported", `No procedure guarantees EF1 for ${one} together with ${other}. Leave one of them out.`);
}
