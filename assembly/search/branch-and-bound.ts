import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import { ANY_ENVY, BEYOND_ONE } from "./envy-tracker.js";
import { ENVY, LOSS, OVERFLOW, TIE_LOSS, UNFAIRNESS, UNSERVED, WASTE } from "./incumbent.js";
import type { LocalSearch } from "./local-search.js";
import { highestLane, type Ints, ints, type Reals, reals } from "./machine.js";
import { PRODUCT, SUM } from "./welfare.js";

/**
 * Branch and bound over every allocation within the rules. Each one that it reaches is judged by the search's own record.
 *
 * The bound on welfare prices each agent's value at the slope that it would have if items could be split. No unit then
 * adds more than its highest priced value, and no agent gains more than by buying up to their target at that price.
 * For a valuation that is not a sum, the table holds the most that each item can add, and `ceilings` the budgets.
 */
export class BranchAndBound {
  private readonly allocation: Allocation;
  /** The units to place, the weightiest first, and how many there are. */
  private readonly order: Ints;
  private depth: i32 = 0;
  /** Agent → what they would get if items could be split, and the slope there. */
  private readonly targets: Reals;
  private readonly prices: Reals;
  /** Level → the sum of the highest priced values from there on; level × agent → the sum of goods, and of chores. */
  private readonly stock: Reals;
  private readonly goods: Reals;
  private readonly chores: Reals;
  /** Agent → the size of their largest value. */
  private readonly largest: Reals;
  /** Holder × viewer, for the units placed so far, and level × viewer, for a row to put back. */
  private readonly worth: Reals;
  private readonly saved: Reals;
  private end: f64 = 0;

  constructor(
    private readonly search: LocalSearch,
    private readonly ceilings: Reals,
    /** Agent → an earlier one with the same values and rules, or NONE. */
    private readonly twins: Ints,
    /** Agent → the most by which the sum of the table's values can overstate another's bundle to them, or Infinity. */
    private readonly overstated: Reals,
    /** Whether any envy-free allocation will do. */
    private readonly anyWillDo: bool,
  ) {
    const allocation = search.allocation;
    const n = allocation.agents;
    const levels = allocation.units + 1;
    this.allocation = allocation;
    this.order = ints(levels);
    this.targets = reals(n);
    this.prices = reals(n);
    this.stock = reals(levels);
    this.goods = reals(levels * n);
    this.chores = reals(levels * n);
    this.largest = reals(n);
    this.worth = reals(n * n);
    this.saved = reals(levels * n);
  }

  /** True if it ended within `work` operations, which proves the record to be the best. */
  run(work: f64): bool {
    const allocation = this.allocation;
    this.end = allocation.work + work;
    this.findPrices();
    for (let unit = 0; unit < allocation.units; unit++) {
      if (allocation.pinned[unit] === NONE) {
        allocation.move(unit, allocation.pool);
        this.enlist(unit);
      }
      for (let viewer = 0; viewer < allocation.agents; viewer++) {
        const value = allocation.value(viewer, unit);
        this.largest[viewer] = Math.max(this.largest[viewer], Math.abs(value));
        if (allocation.pinned[unit] !== NONE) this.worth[allocation.pinned[unit] * allocation.agents + viewer] += value;
      }
    }
    for (let level = this.depth - 1; level >= 0; level--) this.sumUp(level);
    this.branch(0, 0, 0);
    return allocation.work < this.end;
  }

  /** Frank and Wolfe's method, from the allocation in hand: give every unit to the keenest, and step that way. */
  private findPrices(): void {
    const allocation = this.allocation;
    const welfare = this.search.welfare;
    const n = allocation.agents;
    const targets = this.targets;
    for (let agent = 0; agent < n; agent++) targets[agent] = this.search.bundles.own[agent];
    for (let round = 0; ; round++) {
      for (let agent = 0; agent < n; agent++) {
        if (welfare.kind === PRODUCT) targets[agent] = Math.max(targets[agent], 0.01 * welfare.shares[agent]);
        this.prices[agent] = welfare.slope(agent, targets[agent]);
      }
      if (round === 100) return;
      const step = 2 / (8.5 + round);
      for (let agent = 0; agent < n; agent++) targets[agent] *= 1 - step;
      for (let unit = 0; unit < allocation.units; unit++) {
        const agent = this.keenest(unit);
        targets[agent] += step * allocation.value(agent, unit);
      }
    }
  }

  private keenest(unit: i32): i32 {
    const allocation = this.allocation;
    return highestLane(
      allocation.values,
      allocation.itemOf[unit] * allocation.agents,
      this.prices,
      0,
      allocation.agents,
    );
  }

  /** Sorts a unit into `order`. Equal keys keep their order, so an item's units stay together. */
  private enlist(unit: i32): void {
    let key: f64 = 0;
    for (let agent = 0; agent < this.allocation.agents; agent++)
      key += Math.abs(this.allocation.value(agent, unit)) / this.search.welfare.shares[agent];
    let level = this.depth++;
    for (; level > 0 && this.saved[level - 1] < key; level--) {
      this.saved[level] = this.saved[level - 1];
      this.order[level] = this.order[level - 1];
    }
    this.saved[level] = key;
    this.order[level] = unit;
  }

  private sumUp(level: i32): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    const unit = this.order[level];
    let highest: f64 = this.isOptional(unit) ? 0 : -Infinity;
    for (let agent = 0; agent < n; agent++) {
      const value = allocation.value(agent, unit);
      if (allocation.mayTake(agent, unit)) highest = Math.max(highest, this.prices[agent] * value);
      this.goods[level * n + agent] = this.goods[(level + 1) * n + agent] + Math.max(value, 0);
      this.chores[level * n + agent] = this.chores[(level + 1) * n + agent] + Math.min(value, 0);
    }
    this.stock[level] = this.stock[level + 1] + highest;
  }

  /** An item's seats are filled in order, so its last ones are those that may stay empty. */
  private isOptional(unit: i32): bool {
    const item = this.allocation.itemOf[unit];
    return unit >= this.allocation.firstUnits[item + 1] - this.allocation.optional[item];
  }

  /** `lowest` is the holder of the unit before, and `item` its item: units of one item go to holders in rising order. */
  private branch(level: i32, item: i32, lowest: i32): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    allocation.work += 30 + 6 * n;
    if (this.canPrune(level)) return;
    if (level === this.depth) {
      this.search.evaluate();
      return;
    }
    const unit = this.order[level];
    const first = allocation.itemOf[unit] === item ? lowest : 0;
    const keenest = this.keenest(unit);
    for (let turn = 0; turn < n && allocation.work < this.end; turn++) {
      const agent = (keenest + turn) % n;
      const twin = this.twins[agent];
      if (agent < first || !allocation.mayTake(agent, unit) || allocation.sizes[agent] >= allocation.maxLoads[agent])
        continue;
      if ((twin !== NONE && allocation.sizes[twin] === 0) || allocation.overflowChange(agent, NONE, unit) > 0) continue;
      allocation.move(unit, agent);
      for (let viewer = 0; viewer < n; viewer++) {
        this.saved[level * n + viewer] = this.worth[agent * n + viewer];
        this.worth[agent * n + viewer] += allocation.value(viewer, unit);
      }
      this.branch(level + 1, allocation.itemOf[unit], agent);
      for (let viewer = 0; viewer < n; viewer++) this.worth[agent * n + viewer] = this.saved[level * n + viewer];
      allocation.move(unit, allocation.pool);
    }
    if (this.isOptional(unit) && allocation.work < this.end)
      this.branch(level + 1, allocation.itemOf[unit], allocation.pool);
  }

  /** Whether no way of placing the units from `level` on keeps the rules and beats the record. */
  private canPrune(level: i32): bool {
    const allocation = this.allocation;
    const incumbent = this.search.incumbent;
    const objective = incumbent.objective;
    let wanting = 0;
    for (let agent = 0; agent < allocation.agents; agent++)
      if (allocation.sizes[agent] < allocation.minLoads[agent])
        wanting += allocation.minLoads[agent] - allocation.sizes[agent];
    if (wanting > this.depth - level) return true;
    if (objective[OVERFLOW] > 0) return false;
    if (objective[UNFAIRNESS] > 0)
      return this.envyLowerBound(level, 1) > objective[UNFAIRNESS] + incumbent.margin(UNFAIRNESS);
    if (objective[WASTE] > 0) return this.envyLowerBound(level, 1) > 0;
    if (this.anyWillDo) return objective[ENVY] === 0 || this.envyLowerBound(level, 0) > 0;
    if (objective[ENVY] === 0 && this.isOutdone(level)) return true;
    if (this.search.tracker.minded & ANY_ENVY)
      return this.envyLowerBound(level, 0) > objective[ENVY] + incumbent.margin(ENVY);
    return this.envyLowerBound(level, 1) > 0;
  }

  /** The envy that must remain even if `removed` items are removed, as the quarrels measure it. */
  private envyLowerBound(level: i32, removed: f64): f64 {
    if (!(this.search.tracker.minded & (removed > 0 ? BEYOND_ONE : ANY_ENVY))) return 0;
    const n = this.allocation.agents;
    const weights = this.search.welfare.weights;
    let sum: f64 = 0;
    for (let viewer = 0; viewer < n; viewer++) {
      const hope = this.worth[viewer * n + viewer] + this.goods[level * n + viewer];
      const relief = (removed + 1e-11) * this.largest[viewer];
      let envy: f64 = 0;
      let steepest: f64 = 1;
      for (let holder = 0; holder < n; holder++) {
        const ratio = weights[viewer] / weights[holder];
        const seen = this.worth[holder * n + viewer] - this.overstated[viewer];
        const lead =
          (seen < this.ceilings[viewer] ? seen : this.ceilings[viewer]) * ratio -
          hope -
          relief * (ratio > 1 ? ratio : 1);
        if (lead > 0) envy += lead;
        if (ratio > steepest) steepest = ratio;
      }
      // Each chore that is left can lessen the envy of one bundle only.
      sum += Math.max(envy + steepest * this.chores[level * n + viewer], 0) / this.search.tracker.grains[viewer];
    }
    this.allocation.work += 2 * n * n + 4 * n;
    return sum;
  }

  /** Whether the bound on welfare is no better than the record's. */
  private isOutdone(level: i32): bool {
    const welfare = this.search.welfare;
    const incumbent = this.search.incumbent;
    const n = this.allocation.agents;
    let bound = this.stock[level];
    // Large terms of both signs can cancel, and leave the bound short by their rounding.
    let doubt = Math.abs(bound);
    // In a product, some agents are sure to be above 0, some may get there, and what each would add by that is a choice.
    let sure = 0;
    let open = 0;
    let needy = 0;
    let choices: f64 = 0;
    let bestChoice: f64 = -Infinity;
    for (let agent = 0; agent < n; agent++) {
      const own = this.worth[agent * n + agent];
      const chores = this.chores[level * n + agent];
      const most = Math.min(own + this.goods[level * n + agent], this.ceilings[agent]);
      const best = Math.min(Math.max(this.targets[agent], own + chores), most);
      const term = welfare.score(agent, best) - this.prices[agent] * Math.max(best - own, chores);
      doubt += Math.abs(term) - this.prices[agent] * chores;
      if (!welfare.isUnserved(Math.min(own + chores, most)) && this.search.bundles.isAdditive) {
        sure++;
        bound += term;
        continue;
      }
      if (welfare.kind !== PRODUCT) {
        bound += term;
        continue;
      }
      const unserved = -this.prices[agent] * chores;
      bound += unserved;
      if (most <= 0) continue;
      open++;
      if (own <= 0) needy++;
      choices += term - unserved;
      bestChoice = Math.max(bestChoice, term - unserved);
    }
    this.allocation.work += 40 * n;
    if (welfare.kind === PRODUCT) {
      const left = this.depth - level;
      const newcomers = needy > left ? open - needy + left : open;
      const unserved: f64 = n - sure - newcomers;
      if (unserved !== incumbent.objective[UNSERVED]) return unserved > incumbent.objective[UNSERVED];
      if (newcomers > 0) bound += newcomers === open ? choices : newcomers * bestChoice;
    }
    const tiesMatter = welfare.kind === SUM || incumbent.objective[TIE_LOSS] > 0;
    return -bound - 1e-15 * doubt > incumbent.objective[LOSS] + (tiesMatter ? 1 : -1) * incumbent.margin(LOSS);
  }
}
