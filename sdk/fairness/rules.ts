// The two flags that need no values: is everything given, and is every constraint kept?

import type { Setting } from "../model/problem.js";
import type { Breach, Witnesses } from "../model/result.js";
import { counted, quote } from "../model/wording.js";

export function auditRules(setting: Setting, bundles: number[][]): Pick<Witnesses, "complete" | "feasible"> {
  const { items, units } = setting;
  const given = new Int32Array(items.count);
  for (const bundle of bundles) for (let at = 0; at < bundle.length; at++) given[bundle[at]]++;
  const found: Pick<Witnesses, "complete" | "feasible"> = {};
  for (let item = 0; item < items.count; item++) {
    const copies = units.copiesOf(item);
    if (given[item] < copies) {
      found.complete ??= { item: items.id(item), missing: 0 };
      found.complete.missing += copies - given[item];
    } else if (given[item] > copies) {
      const message = `The ${items.label(item)} is given ${counted(given[item], "time")}, but has ${counted(copies, "unit")}.`;
      found.feasible ??= { kind: "copies", item: items.id(item), message };
    }
  }
  const breach = found.feasible ?? forbiddenHeld(setting, bundles) ?? capPassed(setting, bundles);
  return breach ? { ...found, feasible: breach } : found;
}

function forbiddenHeld({ holders, items, rules }: Setting, bundles: number[][]): Breach | undefined {
  for (let agent = 0; rules.forbidden && agent < bundles.length; agent++) {
    const item = bundles[agent].find((held) => !rules.allows(agent, held));
    if (item === undefined) continue;
    const message = `The ${items.label(item)} is forbidden to ${holders.label(agent)}, who holds it.`;
    return { kind: "forbidden", agent: holders.id(agent), item: items.id(item), message };
  }
  return undefined;
}

function capPassed({ holders, items, rules: { categories } }: Setting, bundles: number[][]): Breach | undefined {
  if (categories.length === 0) return undefined;
  const homes = new Int32Array(items.count).fill(-1);
  for (const [index, category] of categories.entries()) for (const item of category.items) homes[item] = index;
  for (const [agent, bundle] of bundles.entries()) {
    const counts = new Map<number, number>();
    for (const item of bundle) if (homes[item] >= 0) counts.set(homes[item], (counts.get(homes[item]) ?? 0) + 1);
    for (const [index, count] of counts) {
      const { name, cap } = categories[index];
      if (count <= cap) continue;
      const message = `The ${holders.label(agent)} holds ${counted(count, "item")} of category ${quote(name)}, whose cap is ${cap}.`;
      return { kind: "cap", agent: holders.id(agent), category: name, message };
    }
  }
  return undefined;
}
