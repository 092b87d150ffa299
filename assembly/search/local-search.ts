import type { Allocation } from "./allocation.js";
import { logarithm, NONE, Random } from "./arithmetic.js";
import type { BundleValues } from "./bundle-values.js";
import type { EnvyTracker } from "./envy-tracker.js";
import type { Incumbent } from "./incumbent.js";
import { highestLane, type Reals, reals } from "./machine.js";
import type { Welfare } from "./welfare.js";

/** How many of a bundle's units are considered in exchange for one. */
const EXCHANGES: i32 = 12;

/** A unit that passes a cap takes long to find, so it gets this many tries at once. */
const TRIES_TO_MEND: i32 = 32;

/** No gain or quarrel is worth a broken cap. */
const PER_OVERFLOW: f64 = 1e15;

/**
 * Simulated annealing. In a move, a unit goes from a giver to a taker, either of whom may be the pool. The taker may
 * let go of another unit, and the giver may get that one or a spare one. Gains are counted in usual items.
 */
export class LocalSearch {
  private readonly random: Random = new Random();
  /** Agent → what a little more value to them adds to the welfare. */
  private readonly slopes: Reals;
  /** Gains of welfare times this are in usual items. */
  private pace: f64 = 1;
  /** This and the doubles below start as NaN: V8 throws compiled code away when a field first holds a fraction. */
  private temperature: f64 = NaN;
  /** What a quarrel of weight 1 costs. At 0 nobody looks at quarrels, which is many times faster. */
  private price: f64 = NaN;
  /** Where the walks over the units, and over the agents who quarrel, have got to. */
  private nextUnit: i32 = 0;
  private nextAgent: i32 = 0;

  /** The move in hand: its unit and taker, the unit that the taker loses, the one that the giver gets, and its merit. */
  private unit: i32 = 0;
  private taker: i32 = 0;
  private lost: i32 = 0;
  private got: i32 = 0;
  private gain: f64 = NaN;
  private merit: f64 = NaN;
  /** The most by which chance may lift a move's merit above its gain. */
  private noise: f64 = NaN;

  constructor(
    readonly allocation: Allocation,
    readonly bundles: BundleValues,
    readonly tracker: EnvyTracker,
    readonly welfare: Welfare,
    readonly incumbent: Incumbent,
  ) {
    this.slopes = reals(allocation.agents);
  }

  /** Looks at the allocation afresh, and offers it to the record. */
  evaluate(): bool {
    this.bundles.updateAll();
    this.tracker.evaluate();
    return this.incumbent.offer();
  }

  hasNoViolations(): bool {
    return this.allocation.overflow === 0 && this.tracker.unfairness() + this.tracker.envy() === 0;
  }

  /** Takes the size of a usual item from the allocation in hand, which must have been surveyed. */
  calibrate(): void {
    const allocation = this.allocation;
    let sum: f64 = 0;
    let count: f64 = 0;
    for (let unit = 0; unit < allocation.units; unit++) {
      const agent = allocation.owners[unit];
      if (agent === allocation.pool || this.welfare.isUnserved(this.bundles.own[agent])) continue;
      sum += Math.abs(allocation.value(agent, unit)) * this.welfare.slope(agent, this.bundles.own[agent]);
      count++;
    }
    this.pace = sum > 0 && sum < Infinity ? count / sum : 1;
  }

  /** Tries moves for `work` operations. After a run at a price of 0, `evaluate` must come before any other. */
  anneal(work: f64, temperature: f64, price: f64): void {
    const allocation = this.allocation;
    const random = this.random;
    this.setOut(temperature, price);
    for (const end = allocation.work + work; allocation.work < end && allocation.units > 0; allocation.work += 40) {
      const quarrelling = price > 0 && !this.hasNoViolations() && random.below(2) === 0;
      if (quarrelling) this.help(this.nextQuarreller());
      else if (allocation.hasSpares && random.below(2) === 0) this.seek(random.below(allocation.agents));
      else this.offer(this.walkOn());
    }
  }

  /** Tries only moves of units that pass a cap, until none does. `evaluate` must follow, as quarrels are not looked at. */
  mend(work: f64, temperature: f64): void {
    const allocation = this.allocation;
    this.setOut(temperature, 0);
    for (const end = allocation.work + work; allocation.work < end && allocation.overflow > 0; allocation.work += 4) {
      const unit = this.walkOn();
      for (let left = TRIES_TO_MEND; left > 0 && allocation.isOverCap(unit); left--, allocation.work += 40) {
        if (left & 1)
          this.propose(unit, this.random.below(4) === 0 ? allocation.pool : this.random.below(allocation.agents));
        else this.offer(unit);
      }
    }
  }

  /** Empties each seat that is wasted, and hands an item that is worthless to its holder to somebody who wants it. */
  tidy(work: f64, price: f64): void {
    const allocation = this.allocation;
    const end = allocation.work + work;
    this.temperature = 0;
    this.price = price;
    for (let changed = true; changed && allocation.work < end; allocation.work += allocation.units) {
      changed = false;
      for (let unit = 0; unit < allocation.units && allocation.work < end; unit++) {
        const giver = allocation.owners[unit];
        if (giver === allocation.pool || allocation.pinned[unit] !== NONE || allocation.value(giver, unit) > 0)
          continue;
        for (let taker = 0; taker <= allocation.pool && allocation.owners[unit] === giver; taker++) {
          if (taker === allocation.pool ? !allocation.isWasted(unit) : allocation.value(taker, unit) <= 0) continue;
          if (!this.begin(unit, taker)) continue;
          this.consider(NONE, NONE);
          if (this.attempt()) changed = true;
        }
        allocation.work += allocation.agents;
      }
    }
  }

  private setOut(temperature: f64, price: f64): void {
    this.temperature = temperature;
    this.price = price;
    for (let agent = 0; agent < this.allocation.agents; agent++) this.setSlope(agent);
  }

  private walkOn(): i32 {
    this.nextUnit = this.nextUnit + 1 < this.allocation.units ? this.nextUnit + 1 : 0;
    return this.nextUnit;
  }

  private nextQuarreller(): i32 {
    const n = this.allocation.agents;
    for (let left = n; left > 0; left--, this.allocation.work++) {
      this.nextAgent = this.nextAgent + 1 < n ? this.nextAgent + 1 : 0;
      if (this.tracker.counts[this.nextAgent] > 0) break;
    }
    return this.nextAgent;
  }

  /** One who envies needs a better unit, and one who is envied must part with one. */
  private help(agent: i32): void {
    const allocation = this.allocation;
    if (allocation.sizes[agent] === 0 || this.random.below(2) === 0) this.seek(agent);
    else {
      allocation.heads[agent] = allocation.next[allocation.heads[agent]];
      this.offer(allocation.heads[agent]);
    }
  }

  /** Offers a unit to the keenest of a run of agents. Short runs bring variety, and long ones find the best. */
  private offer(unit: i32): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    let span = 2 << (2 * this.random.below(n > 128 ? 5 : 4));
    if (span > n) span = n;
    let from = this.random.below(n + span - 1) - span + 1;
    const to = from + span < n ? from + span : n;
    if (from < 0) from = 0;
    const taker = highestLane(allocation.values, allocation.itemOf[unit] * n, this.slopes, from, to);
    allocation.work += 20 + ((to - from) >> 1);
    this.propose(unit, taker === allocation.owners[unit] ? allocation.pool : taker);
  }

  /** Lets an agent ask for the best of a few items. */
  private seek(agent: i32): void {
    const unit = this.favourite(agent, 1 << this.random.below(this.allocation.items > 500 ? 8 : 6), false);
    if (unit !== NONE && this.allocation.owners[unit] !== agent) this.propose(unit, agent);
  }

  /** A unit of the item that an agent likes best among a run of `count`, or NONE. */
  private favourite(agent: i32, count: i32, mustBeSpare: bool): i32 {
    const allocation = this.allocation;
    const n = allocation.agents;
    let best = NONE;
    let most: f64 = -Infinity;
    for (let left = count, item = this.random.below(allocation.items); left > 0; left--) {
      item = item + 1 < allocation.items ? item + 1 : 0;
      const value = allocation.values[item * n + agent];
      if (value <= most || allocation.barred[item * n + agent] !== 0) continue;
      if (mustBeSpare && allocation.sizes[n + item] === 0) continue;
      most = value;
      best = item;
    }
    // These reads are scattered, and in a large table each misses the cache.
    allocation.work += 10 + (n * allocation.items > 250_000 ? 12 : 4) * count;
    if (best === NONE) return NONE;
    const units = allocation.firstUnits[best + 1] - allocation.firstUnits[best];
    if (allocation.sizes[n + best] > 0 && (mustBeSpare || this.random.below(2) === 0))
      return allocation.heads[n + best];
    return units > 0 ? allocation.firstUnits[best] + this.random.below(units) : NONE;
  }

  /** Finds the best of the moves that take a unit to a taker, and attempts it. */
  private propose(unit: i32, taker: i32): void {
    const allocation = this.allocation;
    const giver = allocation.owners[unit];
    if (!this.begin(unit, taker)) return;
    // The best gain need not be what ends a quarrel, so there chance has a say.
    if (this.penaltyOf(giver) + this.penaltyOf(taker) > 0) this.noise = 0.25 * this.random.below(9);
    const spare = allocation.hasSpares && giver !== allocation.pool ? this.favourite(giver, 8, true) : NONE;
    this.consider(NONE, NONE);
    if (spare !== NONE) this.consider(NONE, spare);
    const size = taker === allocation.pool ? 0 : allocation.sizes[taker];
    for (let left = size < EXCHANGES ? size : EXCHANGES; left > 0; left--) {
      // The ring turns, so that a large bundle shows other units next time.
      const lost = allocation.heads[taker];
      allocation.heads[taker] = allocation.next[lost];
      if (allocation.pinned[lost] !== NONE || allocation.itemOf[lost] === allocation.itemOf[unit]) continue;
      if (giver !== allocation.pool && allocation.mayTake(giver, lost)) this.consider(lost, lost);
      if (!allocation.mayIdle(lost)) continue;
      this.consider(lost, NONE);
      if (spare !== NONE) this.consider(lost, spare);
    }
    this.attempt();
  }

  /** False if no move can take this unit to this taker. */
  private begin(unit: i32, taker: i32): bool {
    const allocation = this.allocation;
    this.unit = unit;
    this.taker = taker;
    this.merit = -Infinity;
    this.noise = 0;
    if (allocation.pinned[unit] !== NONE || allocation.owners[unit] === taker) return false;
    return taker === allocation.pool ? allocation.mayIdle(unit) : allocation.mayTake(taker, unit);
  }

  /** Makes this the move in hand if the loads allow it and it is the best so far. */
  private consider(lost: i32, got: i32): void {
    const allocation = this.allocation;
    const unit = this.unit;
    const giver = allocation.owners[unit];
    const taker = this.taker;
    if (giver !== allocation.pool && got === NONE && allocation.sizes[giver] <= allocation.minLoads[giver]) return;
    if (taker !== allocation.pool && lost === NONE && allocation.sizes[taker] >= allocation.maxLoads[taker]) return;
    if (giver === allocation.pool && lost === NONE && allocation.value(taker, unit) <= 0) return;
    let gain = this.pace * (this.gainOf(giver, unit, got) + this.gainOf(taker, lost, unit));
    let merit = this.noise > 0 ? gain + (this.noise * this.random.below(1024)) / 1024 : gain;
    allocation.work += 16;
    if (allocation.categories > 0 && (merit > this.merit || allocation.overflow > 0)) {
      let overflow = giver === allocation.pool ? 0 : allocation.overflowChange(giver, unit, got);
      if (taker !== allocation.pool) overflow += allocation.overflowChange(taker, lost, unit);
      if (overflow > 0) return;
      merit -= 1e3 * overflow;
      gain -= PER_OVERFLOW * overflow;
    }
    if (!(merit > this.merit)) return;
    this.merit = merit;
    this.gain = gain;
    this.lost = lost;
    this.got = got;
  }

  private gainOf(agent: i32, lost: i32, taken: i32): f64 {
    if (agent === this.allocation.pool) return 0;
    return this.welfare.gain(agent, this.bundles.own[agent], this.bundles.ownAfter(agent, lost, taken));
  }

  private penaltyOf(agent: i32): f64 {
    return agent === this.allocation.pool || this.price === 0 ? 0 : this.tracker.penalties[agent];
  }

  /** Makes the move in hand, by Metropolis's rule. The quarrels are looked at only if they could decide it. */
  private attempt(): bool {
    if (this.merit === -Infinity) return false;
    const allocation = this.allocation;
    const giver = allocation.owners[this.unit];
    const taker = this.taker;
    const hope = this.gain + this.price * (this.penaltyOf(giver) + this.penaltyOf(taker));
    if (hope < -12 * this.temperature) return false;
    const bar = this.temperature > 0 ? this.temperature * logarithm((this.random.below(65536) + 0.5) / 65536) : 0;
    if (hope < bar) return false;
    allocation.work += 80;
    if (this.price > 0 && !this.attemptFairly(giver, bar)) return false;
    if (this.price === 0) {
      if (giver !== allocation.pool) this.bundles.own[giver] = this.bundles.ownAfter(giver, this.unit, this.got);
      if (taker !== allocation.pool) this.bundles.own[taker] = this.bundles.ownAfter(taker, this.lost, this.unit);
      this.exchange(giver, taker, false);
    }
    this.setSlope(giver);
    this.setSlope(taker);
    return true;
  }

  private attemptFairly(giver: i32, bar: f64): bool {
    const allocation = this.allocation;
    const tracker = this.tracker;
    const taker = this.taker;
    const a = giver === allocation.pool ? taker : giver;
    const b = giver === allocation.pool || taker === allocation.pool ? NONE : taker;
    const overflow = allocation.overflow;
    tracker.beforeMove(a, b);
    this.exchange(giver, taker, false);
    const gain = this.pace * (this.renew(a) + this.renew(b)) + PER_OVERFLOW * (overflow - allocation.overflow);
    const stays = gain - this.price * tracker.afterMove(a, b) >= bar;
    if (!stays) this.exchange(giver, taker, true);
    this.settle(a, stays);
    this.settle(b, stays);
    if (!stays) return false;
    tracker.commit();
    this.incumbent.offer();
    return true;
  }

  /** Returns the agent's true gain. */
  private renew(agent: i32): f64 {
    if (agent === NONE) return 0;
    const own = this.bundles.own[agent];
    this.bundles.update(agent);
    return this.welfare.gain(agent, own, this.bundles.own[agent]);
  }

  private settle(agent: i32, stays: bool): void {
    if (agent === NONE) return;
    if (stays) this.bundles.keep(agent);
    else this.bundles.undo(agent);
    this.tracker.updateThreshold(agent);
  }

  private exchange(giver: i32, taker: i32, back: bool): void {
    const allocation = this.allocation;
    const lost = this.lost;
    const got = this.got;
    allocation.move(this.unit, back ? giver : taker);
    if (lost !== NONE) allocation.move(lost, back ? taker : lost === got ? giver : allocation.pool);
    if (got !== NONE && got !== lost) allocation.move(got, back ? allocation.pool : giver);
  }

  private setSlope(agent: i32): void {
    if (agent !== this.allocation.pool) this.slopes[agent] = this.welfare.slope(agent, this.bundles.own[agent]);
  }
}
