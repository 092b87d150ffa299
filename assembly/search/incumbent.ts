import type { Allocation } from "./allocation.js";
import type { BundleValues } from "./bundle-values.js";
import type { EnvyTracker } from "./envy-tracker.js";
import { LeximinOrder } from "./leximin-order.js";
import { type Ints, ints, type Reals, reals } from "./machine.js";
import { Waste } from "./waste.js";
import { LEXIMIN, PRODUCT, type Welfare } from "./welfare.js";

// The objective is lexicographic: each criterion is the lower the better, and decides before the next is looked at.

/** Counts of caps and quotas that are out of range. */
export const VIOLATIONS: i32 = 0;
/** See EarlierDivision. */
export const DISRUPTION: i32 = 1;
/** Envy beyond one item. */
export const UNFAIRNESS: i32 = 2;
/** Seats that are unwanted and, where emptying them could end envy, seats that are wanted and empty. */
export const WASTE: i32 = 3;
export const ENVY: i32 = 4;
/** The weight of those who are not above 0. */
export const UNSERVED: i32 = 5;
/** Less the welfare. */
export const LOSS: i32 = 6;
/** The rest break ties: earlier pairs revoked, less the welfare's tie score, and the squares of the loads. */
export const REVOKED: i32 = 7;
export const TIE_LOSS: i32 = 8;
export const IMBALANCE: i32 = 9;
export const CRITERIA: i32 = 10;

/** Shares of a criterion that are rounding: for sums that are kept up move by move, and for those made afresh. */
const RUNNING_ROUNDING: f64 = 1e-9;
const FRESH_ROUNDING: f64 = 1e-13;

/** The best allocation so far. */
export class Incumbent {
  readonly owners: Ints;
  readonly objective: Reals;
  readonly leximin: LeximinOrder;
  readonly waste: Waste;
  /** Agent → the value below which they may not fall. */
  readonly floors: Reals;
  /** The objective of the allocation in hand. */
  private readonly current: Reals;
  /** Agent → their own value when last scored, and that score. */
  private readonly scored: Reals;
  private readonly scores: Reals;

  constructor(
    private readonly allocation: Allocation,
    private readonly bundles: BundleValues,
    private readonly tracker: EnvyTracker,
    private readonly welfare: Welfare,
  ) {
    const n = allocation.agents;
    this.owners = ints(allocation.units);
    this.objective = reals(CRITERIA);
    this.leximin = new LeximinOrder(n);
    this.waste = new Waste(allocation);
    this.floors = reals(n);
    this.current = reals(CRITERIA);
    this.scored = reals(n);
    this.scores = reals(n);
    for (let agent = 0; agent < n; agent++) {
      this.floors[agent] = -Infinity;
      this.scores[agent] = welfare.score(agent, 0);
    }
    this.forget();
  }

  /** The next allocation that is offered will be the best. */
  forget(): void {
    this.objective[VIOLATIONS] = Number.MAX_VALUE;
  }

  /** Welfare fills the seats that are wanted, but the pursuit of less envy would empty them. */
  countsEmptySeats(): bool {
    return this.allocation.hasSpares && this.tracker.weighsEnvy();
  }

  /** Negative if this amount of a criterion is better than the incumbent's, and positive if it is worse. */
  compare(criterion: i32, amount: f64): i32 {
    const best = this.objective[criterion];
    // A sum of logarithms can be near 0 where its terms are not.
    const size = Math.abs(best) + (criterion >= LOSS && this.welfare.kind === PRODUCT ? 4 * this.allocation.agents : 0);
    if (Math.abs(amount - best) <= size * (criterion < LOSS ? RUNNING_ROUNDING : FRESH_ROUNDING)) return 0;
    return amount < best ? -1 : 1;
  }

  /** Keeps the allocation in hand if it is better, and says whether it is. The bundles and the tracker must be up to date. */
  offer(): bool {
    const allocation = this.allocation;
    const current = this.current;
    const earlier = allocation.earlier;
    current[VIOLATIONS] = allocation.counters.violations;
    current[UNFAIRNESS] = this.tracker.unfairness();
    current[DISRUPTION] = earlier.disruption(earlier.revoked, current[UNFAIRNESS] === 0);
    if (this.compareFirst(WASTE) > 0) return false;
    for (let criterion = WASTE; criterion < CRITERIA; criterion++) current[criterion] = 0;
    current[ENVY] = this.tracker.envy();
    current[REVOKED] = earlier.revoked;
    // Waste takes longest to count, and can only make the objective worse.
    if (!this.scoreAgents() || this.compareFirst(CRITERIA) >= 0) return false;
    current[WASTE] = this.waste.unwantedSeats();
    if (this.countsEmptySeats())
      current[WASTE] += this.waste.wantedItems(this.compareFirst(WASTE) < 0 ? Infinity : this.objective[WASTE] + 1);
    if (this.compareFirst(CRITERIA) >= 0) return false;
    for (let criterion = 0; criterion < CRITERIA; criterion++) this.objective[criterion] = current[criterion];
    for (let unit = 0; unit < allocation.units; unit++) this.owners[unit] = allocation.owners[unit];
    if (this.welfare.kind === LEXIMIN) this.leximin.keep();
    allocation.work += allocation.units;
    return true;
  }

  /** False if somebody is below their floor. */
  private scoreAgents(): bool {
    const allocation = this.allocation;
    const welfare = this.welfare;
    const current = this.current;
    allocation.work += (welfare.kind === LEXIMIN ? 8 : 4) * allocation.agents + 60;
    for (let agent = 0; agent < allocation.agents; agent++) {
      const own = this.bundles.own[agent];
      const weight = welfare.weights[agent];
      const load: f64 = allocation.sizes[agent];
      if (own < this.floors[agent]) return false;
      if (own !== this.scored[agent]) this.scores[agent] = welfare.score(agent, own);
      this.scored[agent] = own;
      if (welfare.kind === LEXIMIN) this.leximin.levels[agent] = own / weight;
      if (welfare.isUnserved(own)) current[UNSERVED] += weight;
      current[LOSS] -= this.scores[agent];
      current[TIE_LOSS] -= welfare.tieScore(agent, own);
      current[IMBALANCE] += (load * load) / weight;
    }
    return true;
  }

  /** As `compare`, for the allocation in hand by its first `count` criteria. */
  private compareFirst(count: i32): i32 {
    for (let criterion = 0; criterion < count; criterion++) {
      const byLevels = criterion === LOSS && this.welfare.kind === LEXIMIN;
      const order = byLevels ? this.leximin.compare() : this.compare(criterion, this.current[criterion]);
      if (order !== 0) return order;
    }
    return 0;
  }
}
