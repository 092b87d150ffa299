import { refuse } from "./errors.js";
import {
  type Groups,
  readBudgets,
  readCash,
  readCategories,
  readGroups,
  readItemLists,
  readSynergies,
  readWeights,
  type Synergy,
} from "./features.js";
import { readChoice, readFields } from "./fields.js";
import type { Meaning } from "./instance.js";
import { limits, requireAtMost } from "./limits.js";
import { excusedTable, negatedTable, rankedTable } from "./meaning.js";
import type { Names } from "./names.js";
import { capsOf, readQuotas } from "./quotas.js";
import { readLoads, readSeats } from "./ranges.js";
import { Rules } from "./rules.js";
import { atOnce, type Steps } from "./steps.js";
import { copyTable, type Table } from "./table.js";
import { temporary } from "./temporary.js";
import { readCopies, Units } from "./units.js";
import { readTable } from "./valuations.js";

const FIELDS = [
  "agents",
  "items",
  "valuations",
  "matrix",
  "meaning",
  "copies",
  "categories",
  "forbidden",
  "loads",
  "seats",
  "quotas",
  "assigned",
  "weights",
  "cash",
  "budgets",
  "synergies",
  "groups",
] as const;

export const INSTANCE_FIELDS: readonly string[] = FIELDS;

/** The fields that not every procedure can honour. */
export type Feature = Exclude<
  (typeof FIELDS)[number],
  "agents" | "items" | "valuations" | "matrix" | "meaning" | "copies"
>;

/** With these, a bundle is not worth the sum of its items. */
export const NOT_A_SUM: readonly Feature[] = ["budgets", "synergies", "groups"];

export const MEANINGS: readonly Meaning[] = ["worth", "cost", "rank"];

/** Who and what there is, and the rules on who may hold what. */
export interface Setting {
  /** Those who get bundles: the groups if there are any, and otherwise the agents. */
  holders: Names;
  items: Names;
  units: Units;
  rules: Rules;
  /** What the numbers meant as typed. Absent is "worth". */
  meaning?: Meaning;
  /** With meaning "rank": the rank as typed at `item * agents + agent`, or 0. */
  ranks?: Float64Array;
  /** By agent. Absent if all are equal. */
  weights?: Float64Array;
  cash?: number;
}

/** A setting with no rules. */
export function settingOf(holders: Names, items: Names, units: Units = new Units(items)): Setting {
  return { holders, items, units, rules: new Rules(holders, units) };
}

/** An instance whose shape is checked and whose ids are indices. */
export interface Problem extends Setting {
  agents: Names;
  /** Values as each agent sees them: see meaning.ts. */
  table: Table;
  /** Those that the instance makes use of. */
  features: Feature[];
  budgets: Map<number, number>;
  synergies: Synergy[];
  groups?: Groups;
}

/** Sizes to refuse past. A host with little memory passes tighter ones than the SDK's. */
export type SizeLimits = Record<"agents" | "items" | "values" | "heldValues", number>;

export function readProblem(input: unknown, most: SizeLimits = limits): Problem {
  return withMeaning(atOnce(readAsTyped(input, most)));
}

/** The problem with its table still as typed. A page reads it in steps, and leaves `withMeaning` to its worker. */
export function* readAsTyped(input: unknown, most: SizeLimits = limits): Steps<Problem> {
  const instance = readFields(input, "The instance", INSTANCE_FIELDS);
  const typed = yield* readTable(instance, most.heldValues);
  const { agents, items } = typed;
  const n = agents.count;
  requireAtMost(n, most.agents, "agents");
  requireAtMost(instance.seats ? items.count : 0, most.items, "items");
  const meaning = readChoice(instance.meaning ?? "worth", "meaning", MEANINGS);
  const groups = readGroups(instance.groups, agents);
  const holders = groups?.names ?? agents;
  const copies = readCopies(instance.copies, items);
  const seats = readSeats(instance.seats, items, new Set(copies.keys()));
  const units = new Units(
    items,
    copies,
    most.items,
    seats?.max.map((max) => (max < Infinity ? Math.min(max, n) : 1)),
  );
  const rules = new Rules(holders, units);
  rules.seats = seats;
  rules.loads = readLoads(instance.loads, agents);
  const categories = yield* readCategories(instance.categories, holders, items);
  rules.quotas = yield* readQuotas(instance.quotas, agents, items);
  rules.categories = [...categories, ...capsOf(rules.quotas, items)];
  rules.assigned = new Map(yield* readItemLists(instance.assigned, "assigned", agents, items));
  const banned = yield* readItemLists(instance.forbidden, "forbidden", agents, items);
  const budgets = readBudgets(instance.budgets, agents);
  const synergies = readSynergies(instance.synergies, typed);
  const weights = readWeights(instance.weights, agents);
  const cash = readCash(instance.cash, meaning);

  const used: Record<Feature, unknown> = {
    categories: categories.length,
    forbidden: banned.length,
    loads: rules.loads,
    seats,
    quotas: rules.quotas.length,
    assigned: rules.assigned.size,
    weights,
    cash: cash !== undefined,
    budgets: budgets.size,
    synergies: synergies.length,
    groups,
  };
  const features = (Object.keys(used) as Feature[]).filter((feature) => used[feature]);
  // Groups hold the bundles, so what is said of single agents has no meaning beside them.
  const byMember = groups && features.find((feature) => feature !== "categories" && feature !== "groups");
  if (byMember) refuseCombination("groups", byMember);
  // An item's seats share one row of the table.
  const size = n * Math.max(seats ? 0 : units.count, items.count);
  const holding = features[0] ?? (meaning === "rank" && "ranks");
  if (holding) requireAtMost(size, most.heldValues, `values (agents × items) with ${holding}`);
  else requireAtMost(size, most.values, "values (agents × items)");

  for (const [agent, list] of banned) {
    rules.forbidden ??= temporary(new Uint8Array(n * items.count));
    for (const item of list) rules.forbidden[item * n + agent] = 1;
    yield list.length;
  }
  const setting = { holders, items, units, rules, meaning, weights, cash };
  return { ...setting, agents, table: typed, features, budgets, synergies, groups };
}

export function withMeaning(problem: Problem): Problem {
  const { table: typed, meaning, rules } = problem;
  const ranks = meaning === "rank" ? copyTable(typed) : undefined;
  const table = ranks ? rankedTable(typed, ranks) : meaning === "cost" ? negatedTable(typed) : typed;
  return { ...problem, ranks, table: rules.forbidden ? excusedTable(table, rules.forbidden) : table };
}

export function refuseCombination(one: string, other: string): never {
  refuse("unsupported", `No procedure takes ${one} together with ${other}. Leave one of them out.`);
}
