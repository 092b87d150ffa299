// From an instance to a problem.

import { readChoice, readFields } from "../model/fields.js";
import { limits, requireAtMost } from "../model/limits.js";
import {
  type Feature,
  MEANINGS,
  type Problem,
  refuseCombination,
  type SizeLimits,
  settingOf,
  withMeaning,
} from "../model/problem.js";
import { atOnce, type Steps } from "../model/steps.js";
import { readTable } from "../model/valuations.js";
import { RULES } from "./index.js";

export function instanceFields(): string[] {
  return ["agents", "items", "valuations", "matrix", "meaning", ...RULES.map(({ field }) => field)];
}

export function readProblem(input: unknown, most: SizeLimits = limits): Problem {
  return withMeaning(atOnce(readAsTyped(input, most)));
}

/** The problem with its table still as typed. A page reads it in steps, and leaves `withMeaning` to its worker. */
export function* readAsTyped(input: unknown, most: SizeLimits = limits): Steps<Problem> {
  const instance = readFields(input, "The instance", instanceFields());
  const table = yield* readTable(instance, most.heldValues);
  const { agents, items } = table;
  requireAtMost(agents.count, most.agents, "agents");
  // `copies` can make fewer units than there are items.
  requireAtMost(instance.copies && !instance.seats ? 0 : items.count, most.items, "items");
  const meaning = readChoice(instance.meaning ?? "worth", "meaning", MEANINGS);
  const features: Feature[] = [];
  const setting = settingOf(agents, items);
  const problem: Problem = { ...setting, agents, table, meaning, features, budgets: new Map(), synergies: [] };
  for (const { field, read } of RULES) {
    const used = instance[field] !== undefined && read(instance[field], problem, { instance, most });
    if (typeof used === "boolean" ? used : yield* used) features.push(field as Feature);
  }

  // Groups hold the bundles, so what is said of single agents has no meaning beside them.
  const byMember =
    problem.groups && features.find((feature) => !["categories", "groups", "previous"].includes(feature));
  if (byMember) refuseCombination("groups", byMember);
  // An item's seats share one row of the table.
  const size = agents.count * Math.max(problem.rules.seats ? 0 : problem.units.count, items.count);
  const holding = features[0] ?? (meaning === "rank" && "ranks");
  if (holding) requireAtMost(size, most.heldValues, `values (agents × items) with ${holding}`);
  else requireAtMost(size, most.values, "values (agents × items)");
  return problem;
}
