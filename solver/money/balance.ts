// The envy graph with lengths on its edges (Halpern and Shah). The edge from i to j is i's envy of j, with each value
// divided by its holder's weight. Payments end all envy exactly when no cycle is positive.

import { type Kernel, NONE } from "../engine/kernel.js";
import { type Paths, pathsIn } from "../engine/paths.js";
import { createTwinKernel } from "../engine/twin/index.js";
import { broken } from "../model/errors.js";
import { TOLERANCE } from "../model/scale.js";

/** Each positive cycle found is worse than the last, and a dozen is many. Past this many the allowance doubles. */
const CYCLES = 200;

/** An edge between amounts that are not whole is shortened by this share of them, so that rounding makes no cycle positive. */
const SLACK = 1e-14;

/** Weighs up any number of allocations among the same agents, and allocates no memory for it. */
export class Balance {
  /** The least that the largest envy can be after payments, for each unit of weight. 0 if money can end it all. */
  envyLeft = NaN;
  /** How much money changes hands, beyond an even split of the cash. Both start as NaN, as the doubles of `Search` do. */
  moved = NaN;
  /** Agent → what they get beyond an even split, for each unit of their weight. */
  readonly extras: Float64Array;
  /** If envy is left: the agents of a cycle that accounts for it, each before the one whose bundle they compare. */
  readonly cycle: Int32Array;
  cycleLength = 0;
  readonly paths: Paths;
  /** The sum of the weights. */
  readonly weight: number;
  private readonly others: Float64Array;
  /** The share of a path's length that rounding can add, on a cycle through everybody. */
  private readonly tolerance: number;

  /** A `bill` is split in the way that is best for the worst off. */
  constructor(
    agents: number,
    readonly weights: Float64Array = new Float64Array(agents).fill(1),
    private readonly bill = false,
    private readonly kernel: Kernel = createTwinKernel(),
  ) {
    this.paths = pathsIn(kernel.reserve, agents);
    this.tolerance = (agents + 4) * Number.EPSILON;
    this.cycle = new Int32Array(agents);
    this.extras = new Float64Array(agents);
    this.others = new Float64Array(agents);
    this.weight = weights.reduce((sum, weight) => sum + weight);
  }

  /** `views` has an agent's value for a holder's bundle at `agent * agents + holder`. Amounts come out on its scale. */
  weigh(views: ArrayLike<number>): void {
    this.draw(views);
    this.envyLeft = this.allowance();
    this.pay(views, this.envyLeft);
  }

  /** Sets the lengths alone. */
  draw(views: ArrayLike<number>): void {
    const { weights } = this;
    const { agents, lengths } = this.paths;
    for (let agent = 0, edge = 0; agent < agents; agent++) {
      const own = views[edge + agent] / weights[agent];
      for (let holder = 0; holder < agents; holder++, edge++) {
        const other = views[edge] / weights[holder];
        const isExact = holder === agent || (Number.isSafeInteger(other) && Number.isSafeInteger(own));
        lengths[edge] = other - own - (isExact ? 0 : SLACK * (Math.abs(other) + Math.abs(own)));
      }
    }
  }

  /** The largest mean length of a cycle, or `least`. Leaves in `reach` the longest paths with that much off each edge. */
  allowance(least = 0): number {
    const { paths, cycle, tolerance } = this;
    const { agents, lengths, reach, next } = paths;
    for (let found = 0, allowance = least; ; found++) {
      const entry = this.kernel.longestPaths(paths, allowance, tolerance);
      if (entry === NONE) return allowance;
      if (found > 2 * CYCLES) broken("The search for positive cycles did not end");
      let length = 0;
      let size = 0;
      let rounding = 0;
      for (let agent = entry; size === 0 || agent !== entry; agent = next[agent]) {
        cycle[size++] = agent;
        length += lengths[agent * agents + next[agent]];
        rounding = Math.max(rounding, tolerance * (reach[agent] + allowance));
      }
      this.cycleLength = size;
      const mean = length / size;
      allowance = Math.max(mean > allowance ? mean : allowance + rounding, found < CYCLES ? 0 : 2 * allowance);
    }
  }

  /** Sets `extras` and `moved` so that no envy passes `allowance`. It uses the lengths up. */
  pay(views: ArrayLike<number>, allowance: number): void {
    const { weights, extras, others } = this;
    const { agents, lengths } = this.paths;
    if (this.bill) {
      // With these lengths, the longest paths are how far above the worst off each must end (Gal and others, 2017).
      for (let agent = 0; agent < agents; agent++) others[agent] = views[agent * agents + agent] / weights[agent];
      for (let agent = 0, edge = 0; agent < agents; agent++)
        for (let holder = 0; holder < agents; holder++) lengths[edge++] += others[agent] - others[holder];
      this.centre(extras, allowance, 1, others);
      this.moved = this.movedAt(1);
      return;
    }
    // Either pay the envious what they need at everybody's cost, or charge the envied what they must for everybody's
    // gain. Both keep the gap between the highest and the lowest payment at the longest path, and so does any blend.
    this.centre(extras, allowance, 1);
    for (let agent = 1; agent < agents; agent++) {
      for (let holder = 0; holder < agent; holder++) {
        const length = lengths[agent * agents + holder];
        lengths[agent * agents + holder] = lengths[holder * agents + agent];
        lengths[holder * agents + agent] = length;
      }
    }
    this.centre(others, allowance, -1);
    // The blend that moves the least is at an end, or leaves somebody at an even split.
    let best = 1;
    this.moved = this.movedAt(best);
    for (let agent = 0; agent <= agents; agent++) {
      const blend = agent < agents ? others[agent] / (others[agent] - extras[agent]) : 0;
      const moved = blend >= 0 && blend < 1 ? this.movedAt(blend) : Infinity;
      if (moved >= this.moved * (1 - TOLERANCE)) continue;
      this.moved = moved;
      best = blend;
    }
    for (let agent = 0; agent < agents; agent++) extras[agent] = best * extras[agent] + (1 - best) * others[agent];
  }

  /** Fills `into` with `sign` times the longest paths, less `own`, shifted so that the payments sum to 0. */
  private centre(into: Float64Array, allowance: number, sign: number, own?: Float64Array): void {
    const { agents, reach } = this.paths;
    this.allowance(allowance);
    let sum = 0;
    for (let agent = 0; agent < agents; agent++) {
      into[agent] = sign * reach[agent] - (own ? own[agent] : 0);
      sum += this.weights[agent] * into[agent];
    }
    for (let agent = 0; agent < agents; agent++) into[agent] -= sum / this.weight;
  }

  private movedAt(blend: number): number {
    const { weights, extras, others } = this;
    let moved = 0;
    for (let agent = 0; agent < weights.length; agent++)
      moved += weights[agent] * Math.max(0, blend * extras[agent] + (1 - blend) * others[agent]);
    return moved;
  }
}
