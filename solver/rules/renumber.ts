import type { Problem } from "../model/problem.js";
import { RULES } from "./index.js";
import type { Renumbering } from "./rule.js";

/** The same rules and units for agents and items in another order. The names, table and ranks are the caller's to move. */
export function withRulesRenumbered(problem: Problem, order: Renumbering): Problem {
  const copy = { ...problem, rules: problem.rules.with({}) };
  for (const rule of RULES) rule.renumber?.(copy, order);
  return copy;
}
