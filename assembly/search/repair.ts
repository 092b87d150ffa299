import type { Allocation } from "./allocation.js";
import { NONE, type Random } from "./arithmetic.js";
import { type Counters, PER_AGENT, PER_ITEM } from "./counters.js";
import type { Evaluator } from "./evaluator.js";
import { type Ints, ints } from "./machine.js";
import { Move } from "./move.js";
import { CANDIDATE_WORK, PROPOSAL_WORK, REPAIR_SAMPLE, TABU_TENURE } from "./settings.js";

/**
 * Min-conflicts search with a tabu list and breakout weights. Each step picks a counter that is out of range, and makes
 * the move about it that leaves the least violation, and of those the one that gains most.
 */
export class Repair {
  /** The move that `choose` found, what it adds to the weighted violation, and its gain. */
  readonly best: Move;
  private change: i32 = 0;
  gain: f64 = NaN;
  private readonly allocation: Allocation;
  private readonly counters: Counters;
  private readonly random: Random;
  private readonly candidate: Move;
  /** The most by which chance lifts a gain, and the best merit so far. */
  private noise: f64 = NaN;
  private merit: f64 = NaN;
  /** Unit → the step until which it must stay. Agent → the item that they last lost, and until when they must do without. */
  private step: i32 = 0;
  private readonly staysUntil: Ints;
  private readonly lastLost: Ints;
  private readonly lostUntil: Ints;

  constructor(private readonly evaluator: Evaluator) {
    const allocation = evaluator.allocation;
    this.allocation = allocation;
    this.counters = allocation.counters;
    this.random = evaluator.random;
    this.best = new Move(allocation);
    this.candidate = new Move(allocation);
    this.staysUntil = ints(allocation.units);
    this.lastLost = ints(allocation.agents);
    this.lostUntil = ints(allocation.agents);
  }

  /** Until every cap and quota is kept. It ignores envy, so `evaluate` must follow. */
  run(work: f64, noise: f64): void {
    const counters = this.counters;
    for (const end = this.allocation.work + work; counters.violations > 0 && this.allocation.work < end; ) {
      const counter = counters.violated[this.random.below(counters.violations)];
      const isFound = this.choose(counter, noise);
      if (!isFound || this.change >= 0) counters.weights[counter]++;
      if (!isFound || this.change > 0) continue;
      this.evaluator.applyIgnoringEnvy(this.best);
      this.forbidUndoing(this.best, TABU_TENURE + this.random.below(TABU_TENURE + 1));
    }
    if (counters.violations > 0) return;
    for (let counter = 0; counter < counters.quotas.firsts[counters.quotas.count]; counter++)
      counters.weights[counter] = 1;
  }

  /** Finds the best move about a counter that is out of range. False if there is none. */
  choose(counter: i32, noise: f64): bool {
    const counters = this.counters;
    const quotas = counters.quotas;
    const quota = counters.quotaOf(counter);
    const isOver = counters.counts[counter] > quotas.maxes[counter];
    this.step++;
    this.noise = noise;
    this.merit = -Infinity;
    this.allocation.work += PROPOSAL_WORK;
    if (isOver || quotas.orNone[quota] !== 0) this.considerLeaving(this.pickCounted(quota, counter));
    if (!isOver) this.considerJoining(quota, counter);
    return this.merit > -Infinity;
  }

  /** After a move is made. */
  forbidUndoing(move: Move, steps: i32): void {
    const until = this.step + steps;
    if (move.taken !== NONE) this.staysUntil[move.taken] = until;
    if (move.returned !== NONE) this.staysUntil[move.returned] = until;
    this.forbidRetaking(move.taker, move.dropped, until);
    this.forbidRetaking(move.partner(), move.taken, until);
  }

  /** Lets every ban of up to so many steps run out. */
  skip(steps: i32): void {
    this.step += steps;
  }

  /** One of the units that a counter counts, by chance, or NONE if all must stay. */
  private pickCounted(quota: i32, counter: i32): i32 {
    const allocation = this.allocation;
    const firstUnits = allocation.supply.firstUnits;
    let picked = NONE;
    let seen = 0;
    for (let place = this.itemCount(quota) - 1; place >= 0; place--) {
      const item = this.itemAt(quota, counter, place);
      allocation.work += 3 * (1 + firstUnits[item + 1] - firstUnits[item]);
      for (let unit = firstUnits[item]; unit < firstUnits[item + 1]; unit++) {
        const holder = allocation.owners[unit];
        if (holder === allocation.pool || this.counters.counterFor(quota, holder, item) !== counter) continue;
        if (!allocation.isPinned(unit) && this.mayMove(unit) && this.random.below(++seen) === 0) picked = unit;
      }
    }
    return picked;
  }

  /** Ways for a unit to leave its holder: to the pool, to another, or in exchange, above all for one in the same quota. */
  private considerLeaving(unit: i32): void {
    if (unit === NONE) return;
    const allocation = this.allocation;
    const ofItem = this.counters.ofItem;
    const members = this.counters.quotas.items;
    const firstUnits = allocation.supply.firstUnits;
    const item = allocation.itemOf[unit];
    this.consider(allocation.owners[unit], NONE, unit, NONE);
    for (let left = sampled(allocation.agents), at = this.random.below(allocation.agents); left > 0; left--, at++)
      this.consider(at % allocation.agents, unit, NONE, NONE);
    for (let left = sampled(allocation.units), at = this.random.below(allocation.units); left > 0; left--, at++)
      this.considerExchange(unit, at % allocation.units);
    for (
      let entry = ofItem.starts[item];
      entry < ofItem.starts[item + 1] && allocation.units > REPAIR_SAMPLE;
      entry++
    ) {
      const first = members.starts[ofItem.entries[entry]];
      const size = members.starts[ofItem.entries[entry] + 1] - first;
      for (let left = REPAIR_SAMPLE, place = 0, at = this.random.below(size); left > 0 && place < size; place++) {
        const other = members.entries[first + ((at + place) % size)];
        for (let peer = firstUnits[other]; peer < firstUnits[other + 1]; peer++, left--)
          this.considerExchange(unit, peer);
      }
    }
  }

  private considerExchange(unit: i32, other: i32): void {
    const allocation = this.allocation;
    const holder = allocation.owners[unit];
    if (allocation.owners[other] !== allocation.pool) this.consider(holder, other, unit, unit);
    if (allocation.mayIdle(allocation.itemOf[unit])) this.consider(holder, other, unit, NONE);
  }

  /** Ways for one of a counter's agents to take one of its items. */
  private considerJoining(quota: i32, counter: i32): void {
    const allocation = this.allocation;
    const quotas = this.counters.quotas;
    const firstUnits = allocation.supply.firstUnits;
    const n = allocation.agents;
    const items = this.itemCount(quota);
    const isOneAgent = quotas.pers[quota] === PER_AGENT;
    let pairs = REPAIR_SAMPLE;
    for (let left = isOneAgent ? 1 : n, at = this.random.below(n); left > 0 && items > 0 && pairs > 0; left--, at++) {
      const agent = isOneAgent ? counter - quotas.firsts[quota] : at % n;
      allocation.work += 3;
      if (this.counters.counterFor(quota, agent, 0) === NONE) continue;
      for (let place = 0, from = this.random.below(items); place < items && pairs > 0; place++) {
        const item = this.itemAt(quota, counter, (from + place) % items);
        const units = firstUnits[item + 1] - firstUnits[item];
        allocation.work += 3;
        if (units === 0 || !allocation.mayTake(agent, item)) continue;
        this.considerTaking(agent, allocation.spareOf(item));
        this.considerTaking(agent, firstUnits[item] + this.random.below(units));
        pairs -= 1 + allocation.sizes[agent];
      }
    }
  }

  private considerTaking(agent: i32, unit: i32): void {
    if (unit === NONE) return;
    this.consider(agent, unit, NONE, NONE);
    for (let left = sampled(this.allocation.sizes[agent]); left > 0; left--)
      this.considerExchange(this.allocation.turnBundle(agent), unit);
  }

  private consider(taker: i32, taken: i32, dropped: i32, returned: i32): void {
    const move = this.candidate;
    this.allocation.work += 6;
    if (!move.set(taker, taken, dropped, returned) || this.isTabu(move)) return;
    const change = move.violationChange();
    const hasRival = this.merit > -Infinity;
    if (hasRival && change > this.change) return;
    const gain = this.evaluator.gain(move);
    const merit = gain + this.noise * this.random.fraction();
    this.allocation.work += CANDIDATE_WORK;
    if (gain === -Infinity || (hasRival && change === this.change && merit <= this.merit)) return;
    this.best.copy(move);
    this.change = change;
    this.gain = gain;
    this.merit = merit;
  }

  /** How many items a counter of this quota has, and which. */
  private itemCount(quota: i32): i32 {
    const quotas = this.counters.quotas;
    return quotas.pers[quota] === PER_ITEM ? 1 : quotas.items.starts[quota + 1] - quotas.items.starts[quota];
  }

  private itemAt(quota: i32, counter: i32, place: i32): i32 {
    const quotas = this.counters.quotas;
    return quotas.pers[quota] === PER_ITEM
      ? counter - quotas.firsts[quota]
      : quotas.items.entries[quotas.items.starts[quota] + place];
  }

  private isTabu(move: Move): bool {
    if (!this.mayMove(move.taken) || !this.mayMove(move.dropped)) return true;
    return this.wouldRetake(move.taker, move.taken) || this.wouldRetake(move.partner(), move.returned);
  }

  private mayMove(unit: i32): bool {
    return unit === NONE || this.staysUntil[unit] < this.step;
  }

  private wouldRetake(agent: i32, unit: i32): bool {
    return unit !== NONE && this.lostUntil[agent] >= this.step && this.lastLost[agent] === this.allocation.itemOf[unit];
  }

  private forbidRetaking(agent: i32, unit: i32, until: i32): void {
    if (agent === NONE || unit === NONE) return;
    this.lastLost[agent] = this.allocation.itemOf[unit];
    this.lostUntil[agent] = until;
  }
}

function sampled(count: i32): i32 {
  return count < REPAIR_SAMPLE ? count : REPAIR_SAMPLE;
}
