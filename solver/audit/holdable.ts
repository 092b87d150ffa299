// The best part of another's goods that an agent could hold, within their own maximum load and caps.

import type { Rules } from "../model/rules.js";

/** Stands for the maximum load among the numbers of the categories. */
export const LOAD = -1;

interface Good {
  item: number;
  value: number;
  /** The passed limits that it counts towards, the widest first. */
  limits: number[];
}

/** Each limit of an agent's that these goods pass, with how many it allows: the one that holds most of them first. */
export function limitsPassed(rules: Rules, agent: number, goods: number[]): Map<number, number> {
  const passed = new Map<number, number>();
  if (goods.length > rules.maxLoad(agent)) passed.set(LOAD, rules.maxLoad(agent));
  for (const [category] of rules.capsPassed(agent, goods).sort((a, b) => b[1] - a[1]))
    passed.set(category, rules.capOf(category, agent));
  return passed;
}

/** Goods that pass some of an agent's limits. */
export class Holdable {
  /** False once a search has run out of steps. Values are then those of parts that can be held, but may not be the best. */
  settled = true;
  /** The most valued first. */
  private readonly goods: Good[];
  private readonly caps: number[];
  /** Whether any two limits are disjoint or nested. They then form a matroid, in which the greedy part is the best. */
  private nested = true;

  constructor(
    rules: Rules,
    items: number[],
    valueFor: (item: number) => number,
    private readonly passed: Map<number, number>,
    private steps: number,
  ) {
    const numbers = new Map([...passed.keys()].map((limit, number) => [limit, number]));
    const parents: number[] = [];
    this.caps = [...passed.values()];
    this.goods = items.map((item) => {
      const limits = [LOAD, ...rules.categoriesOf(item)].flatMap((limit) => numbers.get(limit) ?? []);
      for (const [place, limit] of limits.sort((a, b) => a - b).entries()) {
        parents[limit] ??= limits[place - 1] ?? -1;
        this.nested &&= parents[limit] === (limits[place - 1] ?? -1);
      }
      return { item, value: valueFor(item), limits };
    });
    this.goods.sort((a, b) => b.value - a.value);
  }

  /** The best part's value. It takes goods greedily, and where limits cross it then backtracks. */
  best(goods = this.goods): number {
    const room = this.caps.slice();
    const rest = new Float64Array(goods.length + 1);
    for (let at = goods.length - 1; at >= 0; at--) rest[at] = rest[at + 1] + goods[at].value;
    const reach = (at: number): number => rest[at] - (this.passed.has(LOAD) ? (rest[at + room[0]] ?? 0) : 0);
    const choices: [at: number, valueBefore: number][] = [];
    let best = 0;
    for (let at = 0, value = 0; ; at++) {
      for (; at < goods.length && (best === 0 || value + reach(at) > best); at++, this.steps--) {
        const { limits } = goods[at];
        if (limits.some((limit) => room[limit] === 0)) continue;
        for (const limit of limits) room[limit]--;
        if (limits.length > 0) choices.push([at, value]);
        value += goods[at].value;
      }
      best = Math.max(best, value);
      const choice = choices.pop();
      if (this.nested || !choice) return best;
      this.settled &&= this.steps > 0;
      if (!this.settled) return best;
      [at, value] = choice;
      for (const limit of goods[at].limits) room[limit]++;
    }
  }

  /** The good whose removal lowers `whole`, the best part's value, the most, and the value that is then left. */
  lessOne(whole: number): { item?: number; value: number } {
    let found: { item?: number; value: number } = { value: whole };
    // Of goods under the same limits, only the first can help most.
    const tried = new Set<string>();
    for (const [at, { item, value, limits }] of this.goods.entries()) {
      if (whole - value >= found.value) break;
      if (tried.has(limits.join())) continue;
      tried.add(limits.join());
      const left = this.best(this.goods.toSpliced(at, 1));
      if (left < found.value) found = { item, value: left };
    }
    return found;
  }
}
