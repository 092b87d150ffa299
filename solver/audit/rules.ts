// The two flags that need no values: is everything given, and is every rule kept?

import type { Setting } from "../model/problem.js";
import type { Breach, Witnesses } from "../model/result.js";
import { type Rules, tally } from "../model/rules.js";
import { counted, quote } from "../model/wording.js";
import type { Bundles } from "./standings.js";

/** Why an agent may not hold a bundle. */
type Fault = { kind: "forbidden" | "assigned" | "seats"; item: number } | MissedLimit;

/** `limit` is the load or cap that `count` misses. */
type MissedLimit =
  { kind: "load"; count: number; limit: number } | { kind: "cap"; count: number; limit: number; category: number };

export function auditRules(setting: Setting, bundles: Bundles): Pick<Witnesses, "complete" | "feasible"> {
  const { items, rules } = setting;
  const given = timesGiven(setting, bundles);
  const found: Pick<Witnesses, "complete" | "feasible"> = {};
  for (let item = 0; item < items.count; item++) {
    const missing = rules.minGiven(item) - given[item];
    if (missing > 0) {
      found.complete ??= { item: items.id(item), missing: 0 };
      found.complete.missing += missing;
    } else if (!found.feasible && given[item] > rules.maxGiven(item)) {
      const [kind, noun] = rules.hasSeats(item) ? (["seats", "seat"] as const) : (["copies", "unit"] as const);
      const message = `The ${items.label(item)} is given ${counted(given[item], "time")}, but has ${counted(rules.maxGiven(item), noun)}.`;
      found.feasible = { kind, item: items.id(item), message };
    }
  }
  for (let agent = 0; !found.feasible && agent < bundles.length; agent++) {
    const fault = faultIn(rules, agent, bundles[agent]);
    if (fault) found.feasible = breachOf(setting, agent, fault);
  }
  const breach = found.feasible ?? unbalanced(setting.cash, bundles.payments);
  return breach ? { ...found, feasible: breach } : found;
}

/** By item. */
export function timesGiven({ items }: Setting, bundles: number[][]): Int32Array {
  const given = new Int32Array(items.count);
  for (const bundle of bundles) for (let at = 0; at < bundle.length; at++) given[bundle[at]]++;
  return given;
}

function faultIn(rules: Rules, agent: number, bundle: number[]): Fault | undefined {
  const assigned = rules.assigned.get(agent);
  const held = tally(assigned || rules.seats ? bundle : []);
  for (const [item, count] of tally(assigned ?? []))
    if ((held.get(item) ?? 0) < count) return { kind: "assigned", item };
  for (const item of rules.forbidden ? bundle : []) if (!rules.allows(agent, item)) return { kind: "forbidden", item };
  for (const [item, count] of held) if (count > 1 && rules.hasSeats(item)) return { kind: "seats", item };
  return limitMissed(rules, agent, bundle);
}

export function limitMissed(rules: Rules, agent: number, bundle: number[]): MissedLimit | undefined {
  const limit = Math.min(Math.max(bundle.length, rules.minLoad(agent)), rules.maxLoad(agent));
  if (limit !== bundle.length) return { kind: "load", count: bundle.length, limit };
  if (rules.categories.length === 0) return undefined;
  for (const [category, count] of tally(bundle.flatMap((item) => rules.categoriesOf(item))))
    if (count > rules.capOf(category, agent))
      return { kind: "cap", count, limit: rules.capOf(category, agent), category };
  return undefined;
}

function breachOf({ holders, items, rules }: Setting, holder: number, fault: Fault): Breach {
  const { kind } = fault;
  const [agent, who] = [holders.id(holder), holders.label(holder)];
  if ("item" in fault) {
    const [item, what] = [items.id(fault.item), items.label(fault.item)];
    const message = {
      forbidden: `The ${what} is forbidden to ${who}, who holds it.`,
      assigned: `The ${what} is assigned to ${who}, who does not hold it.`,
      seats: `The ${who} holds ${what} more than once, but its seats are for different agents.`,
    }[fault.kind];
    return { kind, agent, item, message };
  }
  const { count, limit } = fault;
  const holds = `The ${who} holds ${counted(count, "item")}`;
  if (fault.kind === "load")
    return { kind, agent, message: `${holds}, but their ${count < limit ? "minimum" : "maximum"} is ${limit}.` };
  const category = rules.categories[fault.category].name;
  return { kind, agent, category, message: `${holds} of category ${quote(category)}, whose cap is ${limit}.` };
}

function unbalanced(cash: number | undefined, payments: Float64Array = new Float64Array(0)): Breach | undefined {
  const total = payments.reduce((sum, payment) => sum + payment, 0);
  const size = payments.reduce((sum, payment) => sum + Math.abs(payment), 0);
  if (cash === undefined || Math.abs(total - cash) <= Number.EPSILON * payments.length * size) return undefined;
  return { kind: "cash", message: `The payments sum to ${Number(total.toPrecision(14))}, but cash is ${cash}.` };
}
