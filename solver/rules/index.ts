import type { Feature } from "../model/problem.js";
import { assigned } from "./assigned.js";
import { budgets } from "./budgets.js";
import { cash } from "./cash.js";
import { categories } from "./categories.js";
import { copies } from "./copies.js";
import { forbidden } from "./forbidden.js";
import { groups } from "./groups.js";
import { loads } from "./loads.js";
import { maxPayments } from "./max-payments.js";
import { previous } from "./previous.js";
import { quotas } from "./quotas.js";
import type { Rule } from "./rule.js";
import { seats } from "./seats.js";
import { synergies } from "./synergies.js";
import { weights } from "./weights.js";

/** They are read in this order, so a rule may rest on those before it. */
// biome-ignore format: a line for each
export const RULES: readonly Rule[] = [
  groups,
  copies,
  categories,
  forbidden,
  loads,
  seats,
  quotas,
  assigned,
  previous,
  weights,
  cash,
  maxPayments,
  budgets,
  synergies,
];

/** The first of these features whose rule has the trait. */
export function firstWith(trait: "notASum" | "needsASum", features: readonly string[]): Feature | undefined {
  return features.find((name) => RULES.some((rule) => rule.field === name && rule[trait])) as Feature | undefined;
}
