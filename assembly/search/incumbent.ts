import type { Allocation } from "./allocation.js";
import type { BundleValues } from "./bundle-values.js";
import type { EnvyTracker } from "./envy-tracker.js";
import { type Ints, type Reals, reals } from "./machine.js";
import type { Welfare } from "./welfare.js";

/** An allocation's marks, each the lower the better. An earlier one decides before a later one is looked at. */
export const OVERFLOW: i32 = 0;
export const UNFAIRNESS: i32 = 1;
export const WASTE: i32 = 2;
export const ENVY: i32 = 3;
export const UNSERVED: i32 = 4;
export const LOSS: i32 = 5;
export const TIE_LOSS: i32 = 6;
export const CRITERIA: i32 = 7;

/** The best allocation so far. */
export class Incumbent {
  /** The marks of the allocation in hand. */
  private readonly current: Reals;
  /** Agent → their own value when last scored, and that score. */
  private readonly scored: Reals;
  private readonly scores: Reals;

  constructor(
    private readonly allocation: Allocation,
    private readonly bundles: BundleValues,
    private readonly tracker: EnvyTracker,
    private readonly welfare: Welfare,
    readonly owners: Ints,
    readonly objective: Reals,
  ) {
    this.current = reals(CRITERIA);
    this.scored = reals(allocation.agents);
    this.scores = reals(allocation.agents);
    for (let agent = 0; agent < allocation.agents; agent++) this.scores[agent] = welfare.score(agent, 0);
  }

  /** Differences in a mark up to this are rounding. */
  margin(mark: i32): f64 {
    const size = Math.abs(this.objective[mark]);
    return mark < LOSS ? 1e-9 * size : 1e-13 * (size + this.welfare.floor(this.allocation.agents));
  }

  /** Keeps the allocation in hand if it is better. The bundles and quarrels must be up to date. */
  offer(): bool {
    const allocation = this.allocation;
    const current = this.current;
    current[OVERFLOW] = allocation.overflow;
    current[UNFAIRNESS] = this.tracker.unfairness();
    if (this.compare(WASTE) > 0) return false;
    for (let mark = WASTE; mark < CRITERIA; mark++) current[mark] = 0;
    current[ENVY] = this.tracker.envy();
    for (let agent = 0; agent < allocation.agents; agent++) {
      const own = this.bundles.own[agent];
      if (own !== this.scored[agent]) this.scores[agent] = this.welfare.score(agent, own);
      this.scored[agent] = own;
      if (this.welfare.isUnserved(own)) current[UNSERVED]++;
      current[LOSS] -= this.scores[agent];
      current[TIE_LOSS] -= this.welfare.tieScore(agent, own);
    }
    allocation.work += 3 * allocation.agents + 60;
    // Waste takes longest to count, and can only make the marks worse.
    if (this.compare(CRITERIA) >= 0) return false;
    for (let unit = 0; allocation.hasSpares && unit < allocation.units; unit++)
      if (allocation.isWasted(unit)) current[WASTE]++;
    allocation.work += (allocation.hasSpares ? 4 : 1) * allocation.units;
    if (this.compare(CRITERIA) >= 0) return false;
    for (let mark = 0; mark < CRITERIA; mark++) this.objective[mark] = current[mark];
    for (let unit = 0; unit < allocation.units; unit++) this.owners[unit] = allocation.owners[unit];
    return true;
  }

  /** Negative if the allocation in hand is better by the first `count` marks, and positive if it is worse. */
  private compare(count: i32): i32 {
    for (let mark = 0; mark < count; mark++) {
      const difference = this.current[mark] - this.objective[mark];
      if (Math.abs(difference) > this.margin(mark)) return difference < 0 ? -1 : 1;
    }
    return 0;
  }
}
