import type { Allocation } from "./allocation.js";
import { PER_ITEM } from "./counters.js";
import { ANY_ENVY, BEYOND_ONE } from "./envy-tracker.js";
import type { Evaluator } from "./evaluator.js";
import { LOSS, UNSERVED } from "./incumbent.js";
import { highestLane, type Ints, ints, type Reals, reals } from "./machine.js";
import { PRICING_ROUNDS } from "./settings.js";
import { LEXIMIN, PRODUCT, type Welfare } from "./welfare.js";

/** What a sum of doubles may lose, as a share of its terms: one made afresh, and one that two different orders must agree on. */
const ROUNDING: f64 = 1e-15;
const SAFE_ROUNDING: f64 = 1e-11;

/**
 * A partial allocation, in which the units of `order` before some level are placed, and bounds on all its completions.
 *
 * The bound on welfare is Lagrangian. It prices each agent's value at the slope that it would have if items could be split.
 * No unit then adds more than its highest priced value, and no agent gains more than by buying up to their target.
 */
export class Relaxation {
  /** The units to place, the weightiest first, and how many there are. */
  readonly order: Ints;
  depth: i32 = 0;
  /** Item → how many of its units are still to be decided. */
  readonly unplaced: Ints;
  private readonly allocation: Allocation;
  private readonly welfare: Welfare;
  /** Agent → what they would get if items could be split, and the slope there. */
  private readonly targets: Reals;
  private readonly prices: Reals;
  /** From each level on: the sum of the highest priced values and, by agent, the sums of the goods and of the chores. */
  private readonly pricedRest: Reals;
  private readonly goods: Reals;
  private readonly chores: Reals;
  /** Agent → the size of their largest value. */
  private readonly largest: Reals;
  /** Holder × viewer, for the units placed so far, and level × viewer, for a row to put back. */
  private readonly worth: Reals;
  private readonly saved: Reals;
  /** By agent. */
  private readonly scratch: Reals;

  constructor(
    private readonly evaluator: Evaluator,
    /** For a valuation that is not a sum, the table holds the most that each item can add, and these are the budgets. */
    private readonly ceilings: Reals,
    /** Agent → the most by which the sum of the table's values can overstate another's bundle to them, or Infinity. */
    private readonly overstated: Reals,
  ) {
    const allocation = evaluator.allocation;
    const n = allocation.agents;
    const levels = allocation.units + 1;
    this.allocation = allocation;
    this.welfare = evaluator.welfare;
    this.order = ints(levels);
    this.unplaced = ints(allocation.items);
    this.targets = reals(n);
    this.prices = reals(n);
    this.pricedRest = reals(levels);
    this.goods = reals(levels * n);
    this.chores = reals(levels * n);
    this.largest = reals(n);
    this.worth = reals(n * n);
    this.saved = reals(levels * n);
    this.scratch = reals(n);
  }

  /** Takes prices from the allocation in hand, and then empties it of all but the assigned units. */
  begin(): void {
    const allocation = this.allocation;
    this.findPrices();
    for (let unit = 0; unit < allocation.units; unit++) {
      if (!allocation.isPinned(unit)) this.enlist(unit);
      for (let viewer = 0; viewer < allocation.agents; viewer++) {
        const value = allocation.value(viewer, unit);
        this.largest[viewer] = Math.max(this.largest[viewer], Math.abs(value));
        if (allocation.isPinned(unit)) this.worth[allocation.owners[unit] * allocation.agents + viewer] += value;
      }
    }
    for (let level = this.depth - 1; level >= 0; level--) this.sumFrom(level);
  }

  give(level: i32, agent: i32): void {
    const n = this.allocation.agents;
    this.allocation.move(this.order[level], agent);
    for (let viewer = 0; viewer < n; viewer++) {
      this.saved[level * n + viewer] = this.worth[agent * n + viewer];
      this.worth[agent * n + viewer] += this.allocation.value(viewer, this.order[level]);
    }
  }

  takeBack(level: i32, agent: i32): void {
    const n = this.allocation.agents;
    this.allocation.move(this.order[level], this.allocation.pool);
    for (let viewer = 0; viewer < n; viewer++) this.worth[agent * n + viewer] = this.saved[level * n + viewer];
  }

  keenest(unit: i32): i32 {
    const allocation = this.allocation;
    return highestLane(
      allocation.values,
      allocation.itemOf[unit] * allocation.agents,
      this.prices,
      0,
      allocation.agents,
    );
  }

  hasRoom(agent: i32, item: i32): bool {
    const allocation = this.allocation;
    const hasLoad = allocation.sizes[agent] < allocation.demand.maxLoads[agent];
    return hasLoad && allocation.mayTake(agent, item) && !allocation.counters.isFull(agent, item);
  }

  /** An item's seats are filled in order, so its last ones are those that may stay empty. */
  isOptional(unit: i32): bool {
    const supply = this.allocation.supply;
    const item = supply.itemOf[unit];
    return unit >= supply.firstUnits[item + 1] - supply.optional[item];
  }

  /** Whether the units that are left suffice for the minimum loads, the floors, and each quota's minimum. */
  mayKeepRules(level: i32): bool {
    const allocation = this.allocation;
    const counters = allocation.counters;
    const quotas = counters.quotas;
    let lacking = 0;
    for (let agent = 0; agent < allocation.agents; agent++) {
      const shortfall = allocation.demand.minLoads[agent] - allocation.sizes[agent];
      if (shortfall > 0) lacking += shortfall;
      if (this.mostFor(level, agent) < this.evaluator.incumbent.floors[agent]) return false;
    }
    for (let place = 0; place < counters.violations; place++) {
      const counter = counters.violated[place];
      const quota = counters.quotaOf(counter);
      let count = counters.counts[counter];
      if (count > quotas.maxes[counter]) return false;
      if (quotas.pers[quota] === PER_ITEM) count += this.unplaced[counter - quotas.firsts[quota]];
      else {
        for (let entry = quotas.items.starts[quota]; entry < quotas.items.starts[quota + 1]; entry++, allocation.work++)
          count += this.unplaced[quotas.items.entries[entry]];
      }
      allocation.work += 10;
      if (count < quotas.mins[quota]) return false;
    }
    return lacking <= this.depth - level;
  }

  /** The earlier pairs that must stay revoked. */
  revoked(): i32 {
    const allocation = this.allocation;
    const earlier = allocation.earlier;
    let revoked = earlier.revoked;
    for (let item = 0; item < allocation.items && revoked > 0; item++) {
      let restorable = 0;
      for (
        let agent = 0;
        agent < allocation.agents && restorable < this.unplaced[item];
        agent++, allocation.work += 2
      ) {
        const owed = earlier.owed[item * allocation.agents + agent];
        if (owed > 0 && this.hasRoom(agent, item)) restorable += owed;
      }
      revoked -= restorable < this.unplaced[item] ? restorable : this.unplaced[item];
    }
    return revoked;
  }

  /** The envy that must remain, beyond one item or at all, as the tracker measures it. */
  envy(level: i32, isBeyondOne: bool): f64 {
    const tracker = this.evaluator.tracker;
    if (!(tracker.scope & (isBeyondOne ? BEYOND_ONE : ANY_ENVY))) return 0;
    const n = this.allocation.agents;
    const weights = this.welfare.weights;
    let sum: f64 = 0;
    for (let viewer = 0; viewer < n; viewer++) {
      const hope = this.worth[viewer * n + viewer] + this.goods[level * n + viewer];
      const relief = ((isBeyondOne ? 1 : 0) + SAFE_ROUNDING) * this.largest[viewer];
      let envy: f64 = 0;
      let steepest: f64 = 1;
      for (let holder = 0; holder < n; holder++) {
        const ratio = weights[viewer] / weights[holder];
        const seen = Math.min(this.worth[holder * n + viewer] - this.overstated[viewer], this.ceilings[viewer]);
        const lead = seen * ratio - hope - relief * (ratio > 1 ? ratio : 1);
        if (lead > 0) envy += lead;
        if (ratio > steepest) steepest = ratio;
      }
      // Each chore that is left can lessen the envy of one bundle only.
      sum += Math.max(envy + steepest * this.chores[level * n + viewer], 0) / tracker.grains[viewer];
    }
    this.allocation.work += 2 * n * n + 4 * n;
    return sum;
  }

  /** The least sum of squared loads: each unit that must be given goes where it adds least. */
  imbalance(level: i32): f64 {
    const allocation = this.allocation;
    const weights = this.welfare.weights;
    const loads = this.scratch;
    let sum: f64 = 0;
    for (let agent = 0; agent < allocation.agents; agent++) loads[agent] = allocation.sizes[agent];
    for (let rest = level; rest < this.depth; rest++, allocation.work += 2 * allocation.agents) {
      let lightest = 0;
      for (let agent = 1; agent < allocation.agents; agent++)
        if ((2 * loads[agent] + 1) * weights[lightest] < (2 * loads[lightest] + 1) * weights[agent]) lightest = agent;
      if (!this.isOptional(this.order[rest])) loads[lightest] += 1;
    }
    for (let agent = 0; agent < allocation.agents; agent++) sum += (loads[agent] * loads[agent]) / weights[agent];
    return sum;
  }

  /** As `Incumbent.compare`, for the best that the weight unserved and the welfare can become. */
  compareWelfare(level: i32): i32 {
    const incumbent = this.evaluator.incumbent;
    const n = this.allocation.agents;
    this.allocation.work += 40 * n;
    // Those who are unserved but need not stay so, by weight. Each needs a unit, and the lightest are the ones to go without.
    const needy = this.scratch;
    let count = 0;
    let unserved: f64 = 0;
    for (let agent = 0; agent < n && this.welfare.servesFirst; agent++) {
      const weight = this.welfare.weights[agent];
      if (this.mostFor(level, agent) <= 0) unserved += weight;
      else if (this.worth[agent * n + agent] <= 0) {
        let place = count++;
        for (; place > 0 && needy[place - 1] > weight; place--) needy[place] = needy[place - 1];
        needy[place] = weight;
      }
    }
    let leftOut = 0;
    for (; leftOut < count - (this.depth - level); leftOut++) unserved += needy[leftOut];
    const order = incumbent.compare(UNSERVED, unserved);
    if (order !== 0) return order;
    return this.welfare.kind === LEXIMIN
      ? this.compareLevels(level)
      : incumbent.compare(LOSS, -this.mostWelfare(level, leftOut));
  }

  /** If all are served who can be, but for `leftOut` of them. */
  private mostWelfare(level: i32, leftOut: i32): f64 {
    const welfare = this.welfare;
    const n = this.allocation.agents;
    let bound = this.pricedRest[level];
    // Large terms of both signs can cancel, and leave the bound short by their rounding.
    let doubt = Math.abs(bound);
    // Of those who may or may not be served: how many they are, and what being served adds, to all and at most.
    let undecided = 0;
    let allAdd: f64 = 0;
    let mostAdded: f64 = -Infinity;
    for (let agent = 0; agent < n; agent++) {
      const own = this.worth[agent * n + agent];
      const chores = this.chores[level * n + agent];
      const most = this.mostFor(level, agent);
      const best = Math.min(Math.max(this.targets[agent], own + chores), most);
      const term = welfare.score(agent, best) - this.prices[agent] * Math.max(best - own, chores);
      const termIfUnserved = -this.prices[agent] * chores;
      const isSure = !welfare.servesFirst || (Math.min(own + chores, most) > 0 && this.evaluator.bundles.isAdditive);
      doubt += Math.abs(term) + termIfUnserved;
      bound += isSure ? term : termIfUnserved;
      if (isSure || most <= 0) continue;
      undecided++;
      allAdd += term - termIfUnserved;
      mostAdded = Math.max(mostAdded, term - termIfUnserved);
    }
    if (undecided > leftOut) bound += leftOut === 0 ? allAdd : (undecided - leftOut) * mostAdded;
    return bound + ROUNDING * doubt;
  }

  /** Nobody passes their own most, and what is left must, at its prices, lift everybody to the incumbent's lowest level. */
  private compareLevels(level: i32): i32 {
    const leximin = this.evaluator.incumbent.leximin;
    const n = this.allocation.agents;
    let slack = this.pricedRest[level];
    let doubt = Math.abs(slack);
    for (let agent = 0; agent < n; agent++) {
      const weight = this.welfare.weights[agent];
      const own = this.worth[agent * n + agent];
      const need = this.prices[agent] * Math.max(leximin.best[0] * weight - own, this.chores[level * n + agent]);
      slack -= need;
      doubt += Math.abs(need) + Math.abs(this.prices[agent] * own);
      leximin.levels[agent] = this.mostFor(level, agent) / weight;
    }
    return slack < -SAFE_ROUNDING * doubt ? 1 : leximin.compare();
  }

  private mostFor(level: i32, agent: i32): f64 {
    const allocation = this.allocation;
    const n = allocation.agents;
    const room: f64 = allocation.demand.maxLoads[agent] - allocation.sizes[agent];
    const more = Math.min(this.goods[level * n + agent], room * this.largest[agent]);
    return Math.min(this.worth[agent * n + agent] + more, this.ceilings[agent]);
  }

  /** Frank and Wolfe's method: give every unit to the keenest, and step that way, a little less each time. */
  private findPrices(): void {
    const allocation = this.allocation;
    const welfare = this.welfare;
    const n = allocation.agents;
    const targets = this.targets;
    for (let agent = 0; agent < n; agent++) targets[agent] = this.evaluator.ownOf(agent);
    for (let round = 0; ; round++) {
      for (let agent = 0; agent < n; agent++) {
        // A logarithm has no slope at 0.
        if (welfare.kind === PRODUCT) targets[agent] = Math.max(targets[agent], welfare.shares[agent] / 100);
        this.prices[agent] = welfare.slope(agent, targets[agent]);
      }
      if (round === PRICING_ROUNDS) return;
      const step = 2 / (8.5 + round);
      for (let agent = 0; agent < n; agent++) targets[agent] *= 1 - step;
      for (let unit = 0; unit < allocation.units; unit++) {
        const agent = this.keenest(unit);
        targets[agent] += step * allocation.value(agent, unit);
      }
    }
  }

  /** Sorts a unit into `order`. Equal keys keep their order, so an item's units stay together. */
  private enlist(unit: i32): void {
    const allocation = this.allocation;
    const keys = this.saved;
    let key: f64 = 0;
    for (let agent = 0; agent < allocation.agents; agent++)
      key += Math.abs(allocation.value(agent, unit)) / this.welfare.shares[agent];
    let level = this.depth++;
    for (; level > 0 && keys[level - 1] < key; level--) {
      keys[level] = keys[level - 1];
      this.order[level] = this.order[level - 1];
    }
    keys[level] = key;
    this.order[level] = unit;
    this.unplaced[allocation.itemOf[unit]]++;
    allocation.move(unit, allocation.pool);
  }

  private sumFrom(level: i32): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    const unit = this.order[level];
    let highest: f64 = this.isOptional(unit) ? 0 : -Infinity;
    for (let agent = 0; agent < n; agent++) {
      const value = allocation.value(agent, unit);
      if (allocation.mayTake(agent, allocation.itemOf[unit])) highest = Math.max(highest, this.prices[agent] * value);
      this.goods[level * n + agent] = this.goods[(level + 1) * n + agent] + Math.max(value, 0);
      this.chores[level * n + agent] = this.chores[(level + 1) * n + agent] + Math.min(value, 0);
    }
    this.pricedRest[level] = this.pricedRest[level + 1] + highest;
  }
}
