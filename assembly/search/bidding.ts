// Tâtonnement. Where each agent holds many units, the best allocation all but gives each to the highest bidder at some
// prices. A bid is a value times the welfare's slope, and the slope is taken at a level that moves less in each round.

import { NONE } from "./arithmetic.js";
import type { Evaluator } from "./evaluator.js";
import { highestLane, type Reals, reals } from "./machine.js";
import { Move } from "./move.js";
import { BIDDING_ROUNDS, BIDDING_SLOWDOWN } from "./settings.js";

export class Bidding {
  /** Agent → their level at the end of the last round, and their slope. */
  private readonly levels: Reals;
  private readonly slopes: Reals;
  /** How many times the last level counts beside the present value. */
  private damping: f64 = NaN;

  constructor(private readonly evaluator: Evaluator) {
    this.levels = reals(evaluator.allocation.agents);
    this.slopes = reals(evaluator.allocation.agents);
  }

  /** It keeps the rules and ignores envy, so `evaluate` must follow. */
  run(): void {
    const allocation = this.evaluator.allocation;
    const n = allocation.agents;
    const move = new Move(allocation);
    this.damping = 0;
    for (let round = 0; round < BIDDING_ROUNDS; round++) {
      for (let agent = 0; agent < n; agent++) this.setSlope(agent, 0);
      for (let unit = 0; unit < allocation.units; unit++) {
        const giver = allocation.owners[unit];
        // Its holder bids as the others do: without it.
        this.setSlope(giver, allocation.value(giver, unit));
        const taker = highestLane(allocation.values, allocation.itemOf[unit] * n, this.slopes, 0, n);
        const isWanted = allocation.value(taker, unit) > 0 || allocation.value(giver, unit) < 0;
        if (isWanted && move.set(taker, unit, NONE, NONE) && move.violationChange() <= 0) {
          this.evaluator.applyIgnoringEnvy(move);
          this.setSlope(taker, 0);
        }
        this.setSlope(giver, 0);
      }
      for (let agent = 0; agent < n; agent++) this.levels[agent] = this.dampedValue(agent, 0);
      this.damping = BIDDING_SLOWDOWN * this.damping + 1;
    }
  }

  private dampedValue(agent: i32, less: f64): f64 {
    return (this.evaluator.ownOf(agent) - less + this.damping * this.levels[agent]) / (1 + this.damping);
  }

  private setSlope(agent: i32, less: f64): void {
    this.slopes[agent] = this.evaluator.welfare.slope(agent, this.dampedValue(agent, less));
  }
}
