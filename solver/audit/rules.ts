// The two flags that need no values: is everything given, and is every rule kept?

import type { Setting } from "../model/problem.js";
import type { Witnesses } from "../model/result.js";
import { timesGiven } from "../model/rules.js";
import { RULES } from "../rules/index.js";
import type { Bundles } from "./standings.js";

export function auditRules(setting: Setting, bundles: Bundles): Pick<Witnesses, "complete" | "feasible"> {
  const { items, rules } = setting;
  const given = timesGiven(items, bundles);
  const found: Pick<Witnesses, "complete" | "feasible"> = {};
  for (let item = 0; item < items.count; item++) {
    const missing = rules.minGiven(item) - given[item];
    if (missing <= 0) continue;
    found.complete ??= { item: items.id(item), missing: 0 };
    found.complete.missing += missing;
  }
  for (const { breach } of RULES) {
    const details = breach?.find(setting, bundles, bundles.payments);
    if (breach && details) return { ...found, feasible: { kind: breach.kind, ...details } };
  }
  return found;
}
