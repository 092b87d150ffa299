// The rules behind an explanation: those that keep an envy from being evened out, and those that prevent one.

import type { Problem } from "../model/problem.js";
import { QuotaCounts, type Shift } from "../model/quota-counts.js";
import { quotaRuleOf } from "../model/quota-words.js";
import { timesGiven } from "../model/rules.js";
import type { ExplainedRule, Facts } from "./explanation.js";
import { LOAD, limitsPassed } from "./holdable.js";
import type { Decisive } from "./standings.js";

export class Obstacles {
  private readonly given: Int32Array;
  private readonly quotas?: QuotaCounts;

  constructor(
    private readonly problem: Problem,
    private readonly bundles: number[][],
  ) {
    this.given = timesGiven(problem.items, bundles);
    if (problem.rules.quotas.length > 0) this.quotas = new QuotaCounts(problem.rules.quotas, bundles);
  }

  /** An item behind the envy that may not change hands; else a limit that a swap would break; else seats that are full. */
  toEvening(agent: number, holder: number, decisive: Decisive | undefined): ExplainedRule | undefined {
    const { bundles } = this;
    const { rules, items, table, groups } = this.problem;
    if (!groups && (rules.forbidden || rules.assigned.size > 0)) {
      const goods = bundles[holder].filter((item) => table.at(agent, item) > 0);
      const chores = bundles[agent].filter((item) => table.at(agent, item) < 0);
      const tied =
        (decisive &&
          (decisive.isOwnChore
            ? this.tie([decisive.item], agent, holder)
            : this.tie([decisive.item], holder, agent))) ??
        this.tie(goods, holder, agent) ??
        this.tie(chores, agent, holder);
      if (tied) return tied;
    }
    const limit =
      this.limitOn(agent, bundles[holder]) ?? this.limitOn(holder, bundles[agent]) ?? this.quotaOnSwap(agent, holder);
    if (limit || !decisive || decisive.isOwnChore) return limit;
    const { item } = decisive;
    const full = rules.hasSeats(item) && this.given[item] >= rules.maxGiven(item) && !bundles[agent].includes(item);
    return full ? { kind: "seats", item: items.id(item), limit: rules.maxGiven(item) } : undefined;
  }

  /** What keeps an agent from holding all of these goods. */
  toHolding(agent: number, goods: number[]): ExplainedRule | undefined {
    const { rules, holders, items } = this.problem;
    const banned = goods.find((item) => !rules.allows(agent, item));
    if (banned !== undefined) return { kind: "forbidden", agent: holders.id(agent), item: items.id(banned) };
    for (const [passed, limit] of limitsPassed(rules, agent, goods)) {
      if (passed === LOAD) return { kind: "max-load", agent: holders.id(agent), limit };
      return this.cap(agent, passed, goods);
    }
    return undefined;
  }

  /** A free seat that an agent would add, or take in place of their worst item, but for a quota. */
  toFreeSeat(agent: number): Facts["withheld"] {
    const { rules, items, table } = this.problem;
    if (!this.quotas) return undefined;
    const own = this.bundles[agent];
    const byValue = (a: number, b: number): number => table.at(agent, b) - table.at(agent, a);
    const isFull = own.length >= rules.maxLoad(agent);
    const worst = own
      .filter((item) => !rules.assigned.get(agent)?.includes(item))
      .sort(byValue)
      .at(-1);
    if (isFull && worst === undefined) return undefined;
    const leaving: Shift[] = isFull ? [[agent, worst as number, -1]] : [];
    const bar = isFull ? table.at(agent, worst as number) : 0;
    const isFree = (item: number): boolean =>
      this.given[item] < rules.maxGiven(item) && rules.allows(agent, item) && !own.includes(item);
    const [item] = items
      .all()
      .filter((other) => table.at(agent, other) > bar && isFree(other))
      .sort(byValue);
    const miss = item === undefined ? undefined : this.quotas.missAfter([[agent, item, 1], ...leaving]);
    return miss && { item: items.id(item), rule: quotaRuleOf(miss, this.problem) };
  }

  private quotaOnSwap(agent: number, holder: number): ExplainedRule | undefined {
    const passing = (from: number, to: number): Shift[] =>
      this.bundles[from].flatMap((item): Shift[] => [
        [to, item, 1],
        [from, item, -1],
      ]);
    const miss = this.quotas?.missAfter([...passing(holder, agent), ...passing(agent, holder)]);
    return miss && quotaRuleOf(miss, this.problem);
  }

  /** The first of these items that may not pass from one agent to another. */
  private tie(held: number[], from: number, to: number): ExplainedRule | undefined {
    const { rules, holders, items } = this.problem;
    const assigned = new Set(rules.assigned.get(from));
    for (const item of held) {
      if (assigned.has(item)) return { kind: "assigned", agent: holders.id(from), item: items.id(item) };
      if (!rules.allows(to, item)) return { kind: "forbidden", agent: holders.id(to), item: items.id(item) };
    }
    return undefined;
  }

  private limitOn(holder: number, bundle: number[]): ExplainedRule | undefined {
    const { rules, holders } = this.problem;
    const agent = holders.id(holder);
    if (bundle.length < rules.minLoad(holder)) return { kind: "min-load", agent, limit: rules.minLoad(holder) };
    if (bundle.length > rules.maxLoad(holder)) return { kind: "max-load", agent, limit: rules.maxLoad(holder) };
    const [passed] = rules.categories.length > 0 ? rules.capsPassed(holder, bundle) : [];
    return passed && this.cap(holder, passed[0], bundle);
  }

  /** The cap that a bundle passes, which may be a quota's. */
  private cap(holder: number, category: number, bundle: number[]): ExplainedRule {
    const { rules, holders } = this.problem;
    const { name, isQuota } = rules.categories[category];
    const [agent, limit] = [holders.id(holder), rules.capOf(category, holder)];
    if (!isQuota) return { kind: "cap", agent, category: name, limit };
    const count = bundle.filter((item) => rules.categoriesOf(item).includes(category)).length;
    return { kind: "quota", quota: name, agent, count, limit, orNone: false };
  }
}
