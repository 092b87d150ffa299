import type { Dense } from "../../model/dense.js";
import { Division } from "./division.js";
import { MARGIN, type Objective } from "./objective.js";
import { divisibleShares } from "./prices.js";

/**
 * Branch and bound for the maximum of Nash welfare, which is EF1 and Pareto optimal (Caragiannis et al., 2016).
 * The seed must already put as many agents above 0 as can be. Only EF1 allocations replace it, so the answer is
 * EF1 even when the budget ends the search early.
 *
 * Each agent's values are weighted so that all would get 1 if items could be split. No item then adds more than its
 * highest weighted value, and the bound pours the sum of those over the poorest agents, like water.
 */
export class ExactSearch {
  best: Uint16Array;
  private product = 1;
  /** How many agents end above 0. */
  private readonly served: number;
  private readonly owners: Uint16Array;
  /** Agent → their share if items could be split, which is the unit of `levels` and `gains`. */
  private readonly units: Float64Array;
  private readonly byUnit: number[];
  private readonly levels: Float64Array;
  /** The items that somebody wants, the weightiest first. */
  private readonly choices: Choice[] = [];
  /** Agent → the previous agent with the same shares, or -1. */
  private readonly twins: number[];

  constructor(
    private readonly dense: Dense,
    objective: Objective,
    seed: Uint16Array,
    private budget: number,
  ) {
    const { agents: n, items, values } = dense;
    const shares = values.map((value, at) => value / objective.totals[at % n]);
    const everybody = Array.from({ length: n }, (_, agent) => agent);
    const positive = objective.shares(seed).filter((share) => share > 0);
    for (const share of positive) this.product *= share;
    this.served = positive.length;
    this.best = seed;
    this.owners = seed.slice();
    this.levels = new Float64Array(n);
    this.units = divisibleShares(shares, n, 60);
    this.byUnit = everybody.slice().sort((a, b) => this.units[b] - this.units[a]);

    for (let item = 0; item < items; item++) {
      const gains = everybody.map((agent) => shares[item * n + agent] / (this.units[agent] || 1));
      const takers = everybody.filter((agent) => gains[agent] > 0).sort((a, b) => gains[b] - gains[a]);
      if (takers.length > 0)
        this.choices.push({ item, gains, takers, price: gains[takers[0]], rest: 0, repeats: false });
    }
    this.choices.sort((a, b) => b.price - a.price);
    let rest = 0;
    for (let depth = this.choices.length - 1; depth >= 0; depth--) {
      const choice = this.choices[depth];
      rest += choice.price;
      choice.rest = rest;
      choice.repeats = depth > 0 && choice.gains.every((gain, agent) => gain === this.choices[depth - 1].gains[agent]);
    }
    this.twins = everybody.map((agent) =>
      everybody.findLastIndex(
        (other) => other < agent && this.choices.every(({ gains }) => gains[other] === gains[agent]),
      ),
    );
  }

  /** True if the search ended within its budget, which proves `best` to be the maximum. */
  run(): boolean {
    // A product this small has lost digits.
    if (this.product < 1e-290) return false;
    this.branch(0, 0);
    return this.budget > 0;
  }

  private branch(depth: number, served: number): void {
    const { levels, owners, choices, twins } = this;
    this.budget -= 3 * levels.length;
    if (served + choices.length - depth < this.served) return;
    const bound = this.bound(depth < choices.length ? choices[depth].rest : 0, this.served - served);
    if (bound <= this.product * MARGIN) return;
    if (depth === choices.length) {
      this.consider(bound);
      return;
    }
    const { item, gains, takers, repeats } = choices[depth];
    for (let place = 0; place < takers.length && this.budget > 0; place++) {
      const agent = takers[place];
      const level = levels[agent];
      // Of allocations that differ only by swapping equal items, or equal agents, one is enough.
      if (repeats && agent < owners[choices[depth - 1].item]) continue;
      if (twins[agent] >= 0 && levels[twins[agent]] === level) continue;
      owners[item] = agent;
      levels[agent] += gains[agent];
      this.branch(depth + 1, level > 0 ? served : served + 1);
      levels[agent] = level;
    }
  }

  /** The largest product that `water` more can reach, when `newcomers` more agents rise above 0. */
  private bound(water: number, newcomers: number): number {
    const { levels, units, byUnit } = this;
    const n = levels.length;
    let surface = Infinity;
    for (let under = -1; water > 0; ) {
      let count = newcomers;
      let volume = water;
      for (let agent = 0; agent < n; agent++) {
        if (levels[agent] > 0 && levels[agent] < surface) {
          count++;
          volume += levels[agent];
        }
      }
      if (count === under || volume / count >= surface) break;
      under = count;
      surface = volume / count;
    }
    let product = 1;
    for (let place = 0, left = newcomers; place < n; place++) {
      const agent = byUnit[place];
      if (levels[agent] > 0 || left-- > 0) product *= Math.max(levels[agent], water > 0 ? surface : 0) * units[agent];
    }
    return product;
  }

  private consider(product: number): void {
    const division = new Division(this.dense, this.owners.slice());
    this.budget -= 4 * this.dense.values.length;
    if (!division.isFair()) return;
    this.best = division.owners;
    this.product = product;
  }
}

interface Choice {
  item: number;
  /** Agent → what the item adds to their level. */
  gains: number[];
  /** The agents who want it, the keenest first. */
  takers: number[];
  /** Its highest gain, and the sum of those from this item on. */
  price: number;
  rest: number;
  /** Whether it equals the item before. */
  repeats: boolean;
}
