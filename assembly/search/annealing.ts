import type { Allocation } from "./allocation.js";
import { logarithm, NONE, type Random } from "./arithmetic.js";
import { EjectionChain } from "./ejection-chain.js";
import type { Evaluator } from "./evaluator.js";
import { Favourites } from "./favourites.js";
import { highestLane, type Reals, reals } from "./machine.js";
import { Move } from "./move.js";
import type { Repair } from "./repair.js";
import * as settings from "./settings.js";

/** Simulated annealing within the rules. Each step picks a unit and a taker, and attempts the best move that joins them. */
export class Annealing {
  private readonly allocation: Allocation;
  private readonly random: Random;
  private readonly chain: EjectionChain;
  /** Agent → what a little more value to them adds to the welfare. */
  private readonly slopes: Reals;
  /** Whether the table outgrows the cache. */
  private readonly isLarge: bool;
  private readonly favourites: Favourites;
  private temperature: f64 = NaN;
  /** Where the walks over the units, and over the agents with envy, have got to. */
  private nextUnit: i32 = 0;
  private nextAgent: i32 = 0;
  /** How much work is due to ejection chains, and how much they earn for each unit that single moves take. */
  private chainCredit: f64 = NaN;
  private chainRate: f64 = 1;
  /** In this run: how many single moves and how many chains were made. */
  private movesMade: f64 = 0;
  private chainsMade: f64 = 0;

  /** The best candidate of this step. Its merit is its gain, lifted by chance by up to `noise`. */
  private readonly candidate: Move;
  private readonly best: Move;
  private gain: f64 = NaN;
  private merit: f64 = NaN;
  private noise: f64 = NaN;

  /** With `usesChains`, a move may break a cap or a quota if a few more mend that. */
  constructor(
    private readonly evaluator: Evaluator,
    repair: Repair,
    private readonly usesChains: bool,
  ) {
    const allocation = evaluator.allocation;
    this.allocation = allocation;
    this.random = evaluator.random;
    this.chain = new EjectionChain(evaluator, repair);
    this.slopes = reals(allocation.agents);
    this.isLarge = allocation.agents * allocation.items > settings.CACHED_VALUES;
    this.favourites = new Favourites(allocation);
    this.candidate = new Move(allocation);
    this.best = new Move(allocation);
  }

  run(work: f64, temperature: f64): void {
    const allocation = this.allocation;
    const evaluator = this.evaluator;
    const random = this.random;
    this.temperature = temperature;
    this.rebalanceChains();
    for (let agent = 0; agent < allocation.agents; agent++) this.updateSlope(agent);
    for (const end = allocation.work + work; allocation.work < end && allocation.units > 0; ) {
      const start = allocation.work;
      if (evaluator.envyPrice > 0 && evaluator.tracker.hasViolations() && random.below(2) === 0)
        this.proposeAgainstEnvy();
      else if (allocation.hasSpares && random.below(2) === 0) this.proposeItemFor(random.below(allocation.agents));
      else {
        this.nextUnit = this.nextUnit + 1 < allocation.units ? this.nextUnit + 1 : 0;
        this.proposeTakerFor(this.nextUnit);
      }
      allocation.work += settings.PROPOSAL_WORK;
      if (this.usesChains) this.chainCredit += this.chainRate * (allocation.work - start);
    }
  }

  /** Work goes to chains as far as they got more done with it than single moves did in the last run. */
  private rebalanceChains(): void {
    const advantage = (this.chainsMade + 1) / (this.chainRate * (this.movesMade + 1));
    this.chainRate = Math.min(Math.max(advantage, settings.LEAST_CHAIN_WORK), settings.MOST_CHAIN_WORK);
    this.chainCredit = 0;
    this.movesMade = 0;
    this.chainsMade = 0;
  }

  /** One who envies needs a better unit, and one who is envied must part with one. */
  private proposeAgainstEnvy(): void {
    const allocation = this.allocation;
    for (let left = allocation.agents; left > 0; left--, allocation.work++) {
      this.nextAgent = this.nextAgent + 1 < allocation.agents ? this.nextAgent + 1 : 0;
      if (this.evaluator.tracker.counts[this.nextAgent] > 0) break;
    }
    const agent = this.nextAgent;
    if (allocation.sizes[agent] === 0 || this.random.below(2) === 0) this.proposeItemFor(agent);
    else this.proposeTakerFor(allocation.turnBundle(agent));
  }

  /** The keenest of a sample of agents. If that is its holder, the unit is offered to the pool. */
  private proposeTakerFor(unit: i32): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    let span = 2 << (2 * this.random.below(settings.AGENT_SAMPLE_SIZES));
    if (span > n) span = n;
    let from = this.random.below(n + span - 1) - span + 1;
    const to = from + span < n ? from + span : n;
    if (from < 0) from = 0;
    const taker = highestLane(allocation.values, allocation.itemOf[unit] * n, this.slopes, from, to);
    allocation.work += 20 + ((to - from) >> 1);
    if (taker === allocation.owners[unit]) this.proposeToDrop(unit);
    else if (!this.isHopeless(taker, unit)) this.propose(taker, unit);
  }

  /**
   * In a large table each exchange that is considered misses the cache. One that gains has a unit which gains at the
   * margin, so it is left to be proposed from that side.
   */
  private isHopeless(taker: i32, unit: i32): bool {
    const allocation = this.allocation;
    const evaluator = this.evaluator;
    const giver = allocation.owners[unit];
    if (!this.isLarge || giver === allocation.pool || allocation.earlier.revoked > 0) return false;
    if (evaluator.envyPrice > 0 && evaluator.tracker.counts[taker] + evaluator.tracker.counts[giver] > 0) return false;
    const margin =
      this.slopes[taker] * allocation.value(taker, unit) - this.slopes[giver] * allocation.value(giver, unit);
    return evaluator.pace * margin < -this.temperature;
  }

  /** One of their favourites, or the best of a sample of items. */
  private proposeItemFor(agent: i32): void {
    const hasMany = this.allocation.items > settings.MANY_ITEMS;
    const item =
      hasMany && this.isLarge && this.random.below(settings.FAVOURITE_TURNS) > 0
        ? this.favourites.of(agent, this.random.below(settings.FAVOURITES))
        : this.bestOfSample(agent, 1 << this.random.below(settings.ITEM_SAMPLE_SIZES + (hasMany ? 2 : 0)), false);
    const unit = this.unitOf(item, false);
    if (unit !== NONE && this.allocation.owners[unit] !== agent) this.propose(agent, unit);
  }

  /** The item that an agent likes best in a sample of `count`, or NONE. */
  private bestOfSample(agent: i32, count: i32, mustBeSpare: bool): i32 {
    const allocation = this.allocation;
    const n = allocation.agents;
    let best = NONE;
    let most: f64 = -Infinity;
    for (let left = count, item = this.random.below(allocation.items); left > 0; left--) {
      item = item + 1 < allocation.items ? item + 1 : 0;
      if (mustBeSpare && allocation.spareOf(item) === NONE) continue;
      const value = allocation.values[item * n + agent];
      if (value <= most || !allocation.mayTake(agent, item)) continue;
      most = value;
      best = item;
    }
    allocation.work += 10 + (this.isLarge ? settings.CACHE_MISS : 1) * (4 * count);
    return best;
  }

  /** NONE for an item that is NONE or has no units. */
  private unitOf(item: i32, mustBeSpare: bool): i32 {
    const allocation = this.allocation;
    if (item === NONE) return NONE;
    if (allocation.spareOf(item) !== NONE && (mustBeSpare || this.random.below(2) === 0))
      return allocation.spareOf(item);
    const first = allocation.supply.firstUnits[item];
    const units = allocation.supply.firstUnits[item + 1] - first;
    return units > 0 ? first + this.random.below(units) : NONE;
  }

  private propose(taker: i32, unit: i32): void {
    const allocation = this.allocation;
    const giver = allocation.owners[unit];
    if (allocation.isPinned(unit) || !allocation.mayTake(taker, allocation.itemOf[unit])) return;
    const spare = this.beginStep(taker, giver);
    // Nobody fills a seat that they do not want.
    if (giver !== allocation.pool || allocation.value(taker, unit) > 0) this.consider(taker, unit, NONE, NONE);
    if (spare !== NONE) this.consider(taker, unit, NONE, spare);
    const size = allocation.sizes[taker];
    for (let left = size < settings.EXCHANGES ? size : settings.EXCHANGES; left > 0; left--) {
      const dropped = allocation.turnBundle(taker);
      if (giver !== allocation.pool) this.consider(taker, unit, dropped, dropped);
      if (!allocation.mayIdle(allocation.itemOf[dropped])) continue;
      this.consider(taker, unit, dropped, NONE);
      if (spare !== NONE) this.consider(taker, unit, dropped, spare);
    }
    this.attemptBest();
  }

  private proposeToDrop(unit: i32): void {
    const allocation = this.allocation;
    const holder = allocation.owners[unit];
    if (!allocation.mayIdle(allocation.itemOf[unit])) return;
    const spare = this.beginStep(holder, holder);
    this.consider(holder, NONE, unit, NONE);
    if (spare !== NONE) this.consider(holder, spare, unit, NONE);
    this.attemptBest();
  }

  /** Returns a spare unit that the giver could take instead, or NONE. */
  private beginStep(taker: i32, giver: i32): i32 {
    const allocation = this.allocation;
    const counts = this.evaluator.tracker.counts;
    const isAgent = giver !== allocation.pool;
    const hasEnvy = this.evaluator.envyPrice > 0 && (counts[taker] > 0 || (isAgent && counts[giver] > 0));
    this.merit = -Infinity;
    this.noise = hasEnvy ? settings.MOST_NOISE * this.random.fraction() : 0;
    if (!allocation.hasSpares || !isAgent) return NONE;
    return this.unitOf(this.bestOfSample(giver, settings.SPARE_SAMPLE, true), true);
  }

  private consider(taker: i32, taken: i32, dropped: i32, returned: i32): void {
    const move = this.candidate;
    if (!move.set(taker, taken, dropped, returned)) return;
    const gain = this.evaluator.gain(move);
    const merit = this.noise > 0 ? gain + this.noise * this.random.fraction() : gain;
    this.allocation.work += settings.CANDIDATE_WORK;
    if (!(merit > this.merit) || (this.chainCredit <= 0 && move.violationChange() > 0)) return;
    this.merit = merit;
    this.gain = gain;
    this.best.copy(move);
  }

  /** By Metropolis's rule. */
  private attemptBest(): void {
    const allocation = this.allocation;
    const move = this.best;
    if (this.merit === -Infinity || this.gain + this.evaluator.relief(move) < -settings.HOPELESS * this.temperature)
      return;
    const threshold = this.temperature > 0 ? this.temperature * logarithm(this.random.fraction()) : 0;
    if (this.chainCredit > 0 && move.violationChange() > 0) {
      const start = allocation.work;
      if (this.chain.attempt(move, this.gain, threshold)) this.chainsMade++;
      // The loop credits the whole step, this included.
      this.chainCredit -= (1 + this.chainRate) * (allocation.work - start);
    } else if (this.evaluator.attempt(move, this.gain, threshold)) this.movesMade++;
    else return;
    this.updateSlope(move.taker);
    if (move.partner() !== NONE) this.updateSlope(move.giver);
  }

  private updateSlope(agent: i32): void {
    this.slopes[agent] = this.evaluator.welfare.slope(agent, this.evaluator.ownOf(agent));
  }
}
