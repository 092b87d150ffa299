// How much work and memory each part of the search may take. The figures and their reasons are in its settings.

import { strideFor } from "../../assembly/search/bundle-values.js";
import * as settings from "../../assembly/search/settings.js";
import { HEAP_START } from "../engine/layout.js";
import type { Problem, Setting } from "../model/problem.js";
import { type Constraints, constraintsOf } from "./constraints.js";
import { networkOf } from "./flow/network.js";
import { flowBytes } from "./flow/open-flow.js";

export type Sizes = Pick<Constraints, "agents" | "items" | "units">;

/** More copies than this make a table no harder. */
const MOST_COUNTED_UNITS = 1e4;

/** The most searches in one call: two goals for a mixture, every goal in a small table, and the tries behind advice on moves. */
const SEARCHES = { usual: 2, quick: 6, keeping: 7 };

/** Only a repair of the very hardest rules takes more, by a few seconds. Counting it all would turn away every large timetable. */
const COUNTED_REPAIR_WORK = 1.5e9;

export function flowWork({ agents, items }: Sizes): number {
  return settings.FLOW_WORK + settings.FLOW_WORK_A_VALUE * agents * items;
}

export function searchWork({ agents, items, units }: Sizes, isWellBegun: boolean): number {
  const values = agents * Math.max(items, Math.min(units, MOST_COUNTED_UNITS));
  const table = agents * items;
  const shrinking = Math.min(1, settings.ANNEALED_VALUES / table);
  const ample =
    Math.min(settings.SEARCH_WORK_A_VALUE * values, settings.MOST_SEARCH_WORK * shrinking * shrinking * shrinking) +
    settings.LARGE_WORK_A_VALUE * table;
  return isWellBegun
    ? Math.min(ample, settings.WELL_BEGUN_WORK / values + settings.WELL_BEGUN_WORK_A_VALUE * values)
    : ample;
}

/** For a second search, where the short one that a large table gets has left envy or lumps. 0 for any other table. */
export function secondWork({ agents, items }: Sizes, work: number): number {
  if (agents * items <= settings.ANNEALED_VALUES) return 0;
  return Math.max(work, Math.min(settings.SECOND_BUDGETS * work, settings.MOST_SEARCH_WORK));
}

/** How much longer a local search with this budget may go on while EF1 is missed. */
export function reheatWork(sizes: Sizes, work: number): number {
  const isSmall = sizes.agents * sizes.items <= settings.MOST_VALUES_FOR_ALL_GOALS;
  const long = isSmall ? 0 : Math.min(settings.LONG_REHEAT_BUDGETS * work, settings.LONG_REHEAT_WORK);
  return Math.max(settings.REHEAT_BUDGETS * work, long);
}

export function repairWork({ agents, units }: Sizes): number {
  const quick = Math.min(settings.AMPLE_REPAIR_WORK_A_PAIR * agents * units, settings.QUICK_REPAIR_WORK);
  return Math.max(quick, Math.min(settings.REPAIR_WORK_A_PAIR * agents * units, settings.MOST_REPAIR_WORK));
}

export function descentWork({ agents, items }: Sizes, work: number, hasBid: boolean): number {
  const table = agents * items;
  if (table > settings.ANNEALED_VALUES)
    return (hasBid ? 0 : settings.DESCENT_SHARE * work) + settings.LARGE_DESCENT_WORK_A_VALUE * table;
  return (
    Math.max(settings.DESCENT_SHARE * work, Math.min(work, settings.AMPLE_DESCENT_WORK)) +
    settings.DESCENT_WORK_A_VALUE * table +
    settings.LEAST_DESCENT_WORK
  );
}

/** 0 where the exact search is not tried. */
export function exactWork(sizes: Sizes): number {
  if (sizes.units > settings.MOST_EXACT_UNITS || sizes.agents * sizes.units > settings.MOST_EXACT_PAIRS) return 0;
  return isTiny(sizes) ? settings.TINY_EXACT_WORK : settings.EXACT_WORK;
}

export function isTiny({ agents, items, units }: Sizes): boolean {
  if (units > settings.MOST_EXACT_UNITS) return false;
  let allocations = 1;
  for (let unit = 0; unit < units; unit++) allocations *= agents;
  // An item's seats go to a set of agents, and there are only so many sets.
  return allocations < settings.TINY_ALLOCATIONS || agents * items <= settings.TINY_VALUES;
}

/** What it costs to ask a valuation that is not a sum about one item. A group needs a matching of its members. */
export function answerWork({ groups, agents, holders }: Problem): number {
  return groups ? (settings.MEMBER_WORK * agents.count) / holders.count : settings.ANSWER_WORK;
}

export function isTooSlowToSearch(problem: Problem): boolean {
  return answerWork(problem) * problem.holders.count * problem.units.count > settings.MOST_JUDGING_WORK;
}

/** The most of the kernel's memory that a search takes with this many tables of bundles. The figures are its arrays' sizes. */
export function coreBytes({ rules }: Setting, constraints: Constraints, tables: number): number {
  const { agents, items, units, categories, quotas } = constraints;
  const allocation =
    (rules.previous ? 13 : 9) * agents * items + 52 * units + 24 * items + (440 + 12 * settings.FAVOURITES) * agents;
  const caps = categories.reduce(
    (sum, category) => sum + 32 + 20 * agents + 8 * rules.categories[category].items.length,
    0,
  );
  const counters = caps + quotas.length * (48 + 24 * (agents + items));
  const rows = 8 * (Math.min(agents, units) + 3) * strideFor(agents);
  // The exact search may run twice.
  const exact = exactWork(constraints) && 2 * (8 * agents * (agents + 3 * units + 12) + 12 * units + 4 * items);
  return 16_384 + allocation + counters + tables * rows + exact;
}

/** For a host that counts: the most that `auto` takes of the kernel's memory, and the most operations that it budgets. */
export function searchDemand(setting: Setting): { kernelBytes: number; work: number } {
  const constraints = constraintsOf(setting);
  const network = networkOf(setting);
  const search = searchWork(constraints, false);
  const repair = network.isExact ? 0 : Math.min(repairWork(constraints), COUNTED_REPAIR_WORK);
  const isQuick = constraints.agents * constraints.items <= settings.MOST_VALUES_FOR_ALL_GOALS;
  const searches = setting.rules.previous ? SEARCHES.keeping : isQuick ? SEARCHES.quick : SEARCHES.usual;
  // The bounds may take two more flows.
  const work =
    3 * flowWork(constraints) +
    repair +
    search +
    searches * (search + reheatWork(constraints, search) + 3 * exactWork(constraints));
  return { kernelBytes: HEAP_START + Math.max(coreBytes(setting, constraints, 2), flowBytes(network)), work };
}
