// How one agent sees another's bundle: within their own rules, after payments, and in proportion to weights.

import type { Problem } from "../model/problem.js";
import { Holdable, limitsPassed } from "./holdable.js";
import { type Decisive, VIEWS, type View } from "./standings.js";
import type { Terms } from "./terms.js";

/** The steps that all searches among crossing categories may take together, and the fewest that one pair gets. */
const SEARCH_STEPS = 2e8;
const PAIR_STEPS = 2e4;

/** A bundle's goods and chores in sum, the values of its best and least good, and the costs of its extreme chores. */
class Summary {
  goods = 0;
  chores = 0;
  best = 0;
  least = Infinity;
  worst = 0;
  lightest = Infinity;
  bestItem?: number = undefined;
  worstItem?: number = undefined;

  add(item: number, value: number): void {
    if (value > 0) {
      this.goods += value;
      this.least = Math.min(this.least, value);
      if (value > this.best) this.bestItem = item;
      this.best = Math.max(this.best, value);
    } else if (value < 0) {
      this.chores += value;
      this.lightest = Math.min(this.lightest, -value);
      if (-value > this.worst) this.worstItem = item;
      this.worst = Math.max(this.worst, -value);
    }
  }
}

export interface Comparison extends View, Partial<Decisive> {}

/** All amounts are scaled. */
export class Comparer {
  /** By agent. */
  readonly owned: Summary[];
  readonly unsettled = new Set<keyof View>();

  /** `own` and `slack` must be known for an agent before they compare. */
  constructor(
    private readonly problem: Problem,
    private readonly bundles: number[][],
    private readonly terms: Terms,
    private readonly standings: { own: Float64Array; slack: Float64Array },
  ) {
    this.owned = bundles.map((bundle, agent) => this.summaryOf(agent, bundle));
  }

  /** False if a bundle worth `sum` would, even untrimmed, pass none of the agent's views so far. Far cheaper than `compare`. */
  mayPass(agent: number, holder: number, sum: number, most: Record<keyof View, Float64Array>): boolean {
    const { terms } = this;
    const level = terms.level(agent, holder, sum);
    if (level <= this.tie(agent, holder)) return false;
    if (level > most.whole[agent] || level - this.owned[agent].lightest > most.lessAny[agent]) return true;
    const bundle = this.bundles[holder];
    let best = 0;
    let least = Infinity;
    for (let at = 0; at < bundle.length; at++) {
      const value = bundle.length === 1 ? sum : terms.value(agent, bundle[at]);
      if (value > best) best = value;
      if (value < least && value > 0) least = value;
    }
    return (
      Math.min(terms.level(agent, holder, sum - best), level - this.owned[agent].worst) > most.lessOne[agent] ||
      terms.level(agent, holder, sum - least) > most.lessAny[agent]
    );
  }

  compare(agent: number, holder: number): Comparison {
    const { own, slack } = this.standings;
    const { goods, chores, best, bestItem, least } = this.summaryOf(agent, this.bundles[holder]);
    const value = goods + chores;
    const plain = this.levelled(agent, holder, value, value - best, value - least, bestItem);
    const part = this.trimmed(agent, holder, this.bundles[holder]);
    if (!part) return plain;
    const held = part.best();
    const rest = part.lessOne(held);
    for (const key of part.settled ? [] : VIEWS) if (plain[key] > own[agent] + slack[agent]) this.unsettled.add(key);
    // Some good lies outside the best part, and removing that one changes nothing.
    return this.levelled(agent, holder, held + chores, rest.value + chores, held + chores, rest.item);
  }

  /** What these items would be worth to an agent in a holder's hands, before weights and payments. */
  worth(agent: number, holder: number, bundle: number[]): number {
    const { goods, chores } = this.summaryOf(agent, bundle);
    return chores + (this.trimmed(agent, holder, bundle)?.best() ?? goods);
  }

  /** From a bundle's worth, whole and less the good that helps most (`item`) and least. */
  private levelled(
    agent: number,
    holder: number,
    whole: number,
    most: number,
    least: number,
    item?: number,
  ): Comparison {
    const { terms } = this;
    const { worst, worstItem, lightest } = this.owned[agent];
    const own = this.standings.own[agent];
    const tie = this.tie(agent, holder);
    const level = terms.level(agent, holder, whole);
    const lessGood = terms.level(agent, holder, most);
    const lessOne = Math.min(lessGood, level - worst);
    const lessAny = Math.max(lessOne, terms.level(agent, holder, least), level - lightest);
    return {
      whole: level > tie ? level : Math.min(level, own),
      lessOne: lessOne > tie ? lessOne : Math.min(lessOne, own),
      lessAny: lessAny > tie ? lessAny : Math.min(lessAny, own),
      item: lessOne < lessGood ? worstItem : item,
      isOwnChore: lessOne < lessGood,
    };
  }

  /** The goods of another's bundle, if the agent could not hold them all. */
  private trimmed(agent: number, holder: number, bundle: number[]): Holdable | undefined {
    const { rules } = this.problem;
    if (holder === agent || (bundle.length <= rules.maxLoad(agent) && rules.categories.length === 0)) return undefined;
    const goods = bundle.filter((item) => this.terms.value(agent, item) > 0);
    const passed = limitsPassed(rules, agent, goods);
    const steps = Math.max(PAIR_STEPS, SEARCH_STEPS / this.bundles.length ** 2);
    return passed.size > 0
      ? new Holdable(rules, goods, (item) => this.terms.value(agent, item), passed, steps)
      : undefined;
  }

  private summaryOf(agent: number, bundle: number[]): Summary {
    const summary = new Summary();
    for (let at = 0; at < bundle.length; at++) summary.add(bundle[at], this.terms.value(agent, bundle[at]));
    return summary;
  }

  /** Up to this, a view shows no envy. */
  private tie(agent: number, holder: number): number {
    const { own, slack } = this.standings;
    return this.terms.unit ? own[agent] + slack[agent] + this.terms.rounding(agent, holder) : own[agent];
  }
}
