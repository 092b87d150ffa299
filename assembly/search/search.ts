import { Dice, logarithm, NONE } from "./arithmetic.js";
import type { Division } from "./division.js";
import { highestLane, type Reals, reals } from "./machine.js";
import type { Quarrels } from "./quarrels.js";
import type { Record } from "./record.js";
import type { Views } from "./views.js";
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
export class Search {
  private readonly dice: Dice = new Dice();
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
  private whim: f64 = NaN;

  constructor(
    readonly division: Division,
    readonly views: Views,
    readonly quarrels: Quarrels,
    readonly welfare: Welfare,
    readonly record: Record,
  ) {
    this.slopes = reals(division.agents);
  }

  /** Looks at the division afresh, and offers it to the record. */
  survey(): bool {
    this.views.renewAll();
    this.quarrels.survey();
    return this.record.offer();
  }

  isAtPeace(): bool {
    return this.division.overflow === 0 && this.quarrels.unfairness() + this.quarrels.envy() === 0;
  }

  /** Takes the size of a usual item from the division in hand, which must have been surveyed. */
  calibrate(): void {
    const division = this.division;
    let sum: f64 = 0;
    let count: f64 = 0;
    for (let unit = 0; unit < division.units; unit++) {
      const agent = division.owners[unit];
      if (agent === division.pool || this.welfare.isUnserved(this.views.own[agent])) continue;
      sum += Math.abs(division.value(agent, unit)) * this.welfare.slope(agent, this.views.own[agent]);
      count++;
    }
    this.pace = sum > 0 && sum < Infinity ? count / sum : 1;
  }

  /** Tries moves for `work` operations. After a run at a price of 0, `survey` must come before any other. */
  wander(work: f64, temperature: f64, price: f64): void {
    const division = this.division;
    const dice = this.dice;
    this.setOut(temperature, price);
    for (const end = division.work + work; division.work < end && division.units > 0; division.work += 40) {
      const quarrelling = price > 0 && !this.isAtPeace() && dice.roll(2) === 0;
      if (quarrelling) this.help(this.nextQuarreller());
      else if (division.hasSpares && dice.roll(2) === 0) this.seek(dice.roll(division.agents));
      else this.offer(this.walkOn());
    }
  }

  /** Tries only moves of units that pass a cap, until none does. `survey` must follow, as quarrels are not looked at. */
  mend(work: f64, temperature: f64): void {
    const division = this.division;
    this.setOut(temperature, 0);
    for (const end = division.work + work; division.work < end && division.overflow > 0; division.work += 4) {
      const unit = this.walkOn();
      for (let left = TRIES_TO_MEND; left > 0 && division.isOverCap(unit); left--, division.work += 40) {
        if (left & 1) this.propose(unit, this.dice.roll(4) === 0 ? division.pool : this.dice.roll(division.agents));
        else this.offer(unit);
      }
    }
  }

  /** Empties each seat that is wasted, and hands an item that is worthless to its holder to somebody who wants it. */
  tidy(work: f64, price: f64): void {
    const division = this.division;
    const end = division.work + work;
    this.temperature = 0;
    this.price = price;
    for (let changed = true; changed && division.work < end; division.work += division.units) {
      changed = false;
      for (let unit = 0; unit < division.units && division.work < end; unit++) {
        const giver = division.owners[unit];
        if (giver === division.pool || division.pinned[unit] !== NONE || division.value(giver, unit) > 0) continue;
        for (let taker = 0; taker <= division.pool && division.owners[unit] === giver; taker++) {
          if (taker === division.pool ? !division.isWasted(unit) : division.value(taker, unit) <= 0) continue;
          if (!this.begin(unit, taker)) continue;
          this.consider(NONE, NONE);
          if (this.attempt()) changed = true;
        }
        division.work += division.agents;
      }
    }
  }

  private setOut(temperature: f64, price: f64): void {
    this.temperature = temperature;
    this.price = price;
    for (let agent = 0; agent < this.division.agents; agent++) this.setSlope(agent);
  }

  private walkOn(): i32 {
    this.nextUnit = this.nextUnit + 1 < this.division.units ? this.nextUnit + 1 : 0;
    return this.nextUnit;
  }

  private nextQuarreller(): i32 {
    const n = this.division.agents;
    for (let left = n; left > 0; left--, this.division.work++) {
      this.nextAgent = this.nextAgent + 1 < n ? this.nextAgent + 1 : 0;
      if (this.quarrels.counts[this.nextAgent] > 0) break;
    }
    return this.nextAgent;
  }

  /** One who envies needs a better unit, and one who is envied must part with one. */
  private help(agent: i32): void {
    const division = this.division;
    if (division.sizes[agent] === 0 || this.dice.roll(2) === 0) this.seek(agent);
    else {
      division.heads[agent] = division.next[division.heads[agent]];
      this.offer(division.heads[agent]);
    }
  }

  /** Offers a unit to the keenest of a run of agents. Short runs bring variety, and long ones find the best. */
  private offer(unit: i32): void {
    const division = this.division;
    const n = division.agents;
    let span = 2 << (2 * this.dice.roll(n > 128 ? 5 : 4));
    if (span > n) span = n;
    let from = this.dice.roll(n + span - 1) - span + 1;
    const to = from + span < n ? from + span : n;
    if (from < 0) from = 0;
    const taker = highestLane(division.values, division.itemOf[unit] * n, this.slopes, from, to);
    division.work += 20 + ((to - from) >> 1);
    this.propose(unit, taker === division.owners[unit] ? division.pool : taker);
  }

  /** Lets an agent ask for the best of a few items. */
  private seek(agent: i32): void {
    const unit = this.favourite(agent, 1 << this.dice.roll(this.division.items > 500 ? 8 : 6), false);
    if (unit !== NONE && this.division.owners[unit] !== agent) this.propose(unit, agent);
  }

  /** A unit of the item that an agent likes best among a run of `count`, or NONE. */
  private favourite(agent: i32, count: i32, mustBeSpare: bool): i32 {
    const division = this.division;
    const n = division.agents;
    let best = NONE;
    let most: f64 = -Infinity;
    for (let left = count, item = this.dice.roll(division.items); left > 0; left--) {
      item = item + 1 < division.items ? item + 1 : 0;
      const value = division.values[item * n + agent];
      if (value <= most || division.barred[item * n + agent] !== 0) continue;
      if (mustBeSpare && division.sizes[n + item] === 0) continue;
      most = value;
      best = item;
    }
    // These reads are scattered, and in a large table each misses the cache.
    division.work += 10 + (n * division.items > 250_000 ? 12 : 4) * count;
    if (best === NONE) return NONE;
    const units = division.firsts[best + 1] - division.firsts[best];
    if (division.sizes[n + best] > 0 && (mustBeSpare || this.dice.roll(2) === 0)) return division.heads[n + best];
    return units > 0 ? division.firsts[best] + this.dice.roll(units) : NONE;
  }

  /** Finds the best of the moves that take a unit to a taker, and attempts it. */
  private propose(unit: i32, taker: i32): void {
    const division = this.division;
    const giver = division.owners[unit];
    if (!this.begin(unit, taker)) return;
    // The best gain need not be what ends a quarrel, so there chance has a say.
    if (this.heatOf(giver) + this.heatOf(taker) > 0) this.whim = 0.25 * this.dice.roll(9);
    const spare = division.hasSpares && giver !== division.pool ? this.favourite(giver, 8, true) : NONE;
    this.consider(NONE, NONE);
    if (spare !== NONE) this.consider(NONE, spare);
    const size = taker === division.pool ? 0 : division.sizes[taker];
    for (let left = size < EXCHANGES ? size : EXCHANGES; left > 0; left--) {
      // The ring turns, so that a large bundle shows other units next time.
      const lost = division.heads[taker];
      division.heads[taker] = division.next[lost];
      if (division.pinned[lost] !== NONE || division.itemOf[lost] === division.itemOf[unit]) continue;
      if (giver !== division.pool && division.mayTake(giver, lost)) this.consider(lost, lost);
      if (!division.mayIdle(lost)) continue;
      this.consider(lost, NONE);
      if (spare !== NONE) this.consider(lost, spare);
    }
    this.attempt();
  }

  /** False if no move can take this unit to this taker. */
  private begin(unit: i32, taker: i32): bool {
    const division = this.division;
    this.unit = unit;
    this.taker = taker;
    this.merit = -Infinity;
    this.whim = 0;
    if (division.pinned[unit] !== NONE || division.owners[unit] === taker) return false;
    return taker === division.pool ? division.mayIdle(unit) : division.mayTake(taker, unit);
  }

  /** Makes this the move in hand if the loads allow it and it is the best so far. */
  private consider(lost: i32, got: i32): void {
    const division = this.division;
    const unit = this.unit;
    const giver = division.owners[unit];
    const taker = this.taker;
    if (giver !== division.pool && got === NONE && division.sizes[giver] <= division.minLoads[giver]) return;
    if (taker !== division.pool && lost === NONE && division.sizes[taker] >= division.maxLoads[taker]) return;
    if (giver === division.pool && lost === NONE && division.value(taker, unit) <= 0) return;
    let gain = this.pace * (this.gainOf(giver, unit, got) + this.gainOf(taker, lost, unit));
    let merit = this.whim > 0 ? gain + (this.whim * this.dice.roll(1024)) / 1024 : gain;
    division.work += 16;
    if (division.categories > 0 && (merit > this.merit || division.overflow > 0)) {
      let overflow = giver === division.pool ? 0 : division.overflowChange(giver, unit, got);
      if (taker !== division.pool) overflow += division.overflowChange(taker, lost, unit);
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
    if (agent === this.division.pool) return 0;
    return this.welfare.gain(agent, this.views.own[agent], this.views.ownAfter(agent, lost, taken));
  }

  private heatOf(agent: i32): f64 {
    return agent === this.division.pool || this.price === 0 ? 0 : this.quarrels.heat[agent];
  }

  /** Makes the move in hand, by Metropolis's rule. The quarrels are looked at only if they could decide it. */
  private attempt(): bool {
    if (this.merit === -Infinity) return false;
    const division = this.division;
    const giver = division.owners[this.unit];
    const taker = this.taker;
    const hope = this.gain + this.price * (this.heatOf(giver) + this.heatOf(taker));
    if (hope < -12 * this.temperature) return false;
    const bar = this.temperature > 0 ? this.temperature * logarithm((this.dice.roll(65536) + 0.5) / 65536) : 0;
    if (hope < bar) return false;
    division.work += 80;
    if (this.price > 0 && !this.attemptFairly(giver, bar)) return false;
    if (this.price === 0) {
      if (giver !== division.pool) this.views.own[giver] = this.views.ownAfter(giver, this.unit, this.got);
      if (taker !== division.pool) this.views.own[taker] = this.views.ownAfter(taker, this.lost, this.unit);
      this.exchange(giver, taker, false);
    }
    this.setSlope(giver);
    this.setSlope(taker);
    return true;
  }

  private attemptFairly(giver: i32, bar: f64): bool {
    const division = this.division;
    const quarrels = this.quarrels;
    const taker = this.taker;
    const a = giver === division.pool ? taker : giver;
    const b = giver === division.pool || taker === division.pool ? NONE : taker;
    const overflow = division.overflow;
    quarrels.listBefore(a, b);
    this.exchange(giver, taker, false);
    const gain = this.pace * (this.renew(a) + this.renew(b)) + PER_OVERFLOW * (overflow - division.overflow);
    const stays = gain - this.price * quarrels.listAfter(a, b) >= bar;
    if (!stays) this.exchange(giver, taker, true);
    this.settle(a, stays);
    this.settle(b, stays);
    if (!stays) return false;
    quarrels.book();
    this.record.offer();
    return true;
  }

  /** Returns the agent's true gain. */
  private renew(agent: i32): f64 {
    if (agent === NONE) return 0;
    const own = this.views.own[agent];
    this.views.renew(agent);
    return this.welfare.gain(agent, own, this.views.own[agent]);
  }

  private settle(agent: i32, stays: bool): void {
    if (agent === NONE) return;
    if (stays) this.views.keep(agent);
    else this.views.undo(agent);
    this.quarrels.setBar(agent);
  }

  private exchange(giver: i32, taker: i32, back: bool): void {
    const division = this.division;
    const lost = this.lost;
    const got = this.got;
    division.move(this.unit, back ? giver : taker);
    if (lost !== NONE) division.move(lost, back ? taker : lost === got ? giver : division.pool);
    if (got !== NONE && got !== lost) division.move(got, back ? division.pool : giver);
  }

  private setSlope(agent: i32): void {
    if (agent !== this.division.pool) this.slopes[agent] = this.welfare.slope(agent, this.views.own[agent]);
  }
}
