// The rules behind an explanation: those that keep an envy from being evened out, and those that prevent one.

import type { Problem } from "../model/problem.js";
import { timesGiven } from "../model/rules.js";
import type { ExplainedRule } from "./explanation.js";
import { LOAD, limitsPassed } from "./holdable.js";
import type { Decisive } from "./standings.js";

export class Obstacles {
  private readonly given: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly bundles: number[][],
  ) {
    this.given = timesGiven(problem.items, bundles);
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
    const limit = this.limitOn(agent, bundles[holder]) ?? this.limitOn(holder, bundles[agent]);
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
      return this.cap(agent, passed);
    }
    return undefined;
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
    return passed && this.cap(holder, passed[0]);
  }

  private cap(holder: number, category: number): ExplainedRule {
    const { rules, holders } = this.problem;
    const limit = rules.capOf(category, holder);
    return { kind: "cap", agent: holders.id(holder), category: rules.categories[category].name, limit };
  }
}
