// The envy graph with lengths on its edges (Halpern and Shah). The edge from i to j is i's envy of j, with each value
// divided by its holder's weight. Payments for each unit of weight end that envy if i's pass j's by the edge's length.
// So they can end all envy exactly when no cycle is positive, and the longest paths are the lowest that do.

import { type Kernel, NONE } from "../engine/kernel.js";
import { type Paths, pathsIn } from "../engine/paths.js";
import { createTwinKernel } from "../engine/twin/index.js";
import { broken } from "../model/errors.js";

/** Each positive cycle found is worse than the last, and a dozen is many. Past this many the allowance doubles. */
const CYCLES = 200;

/** An edge between amounts that are not whole is shortened by this share of them, so that rounding makes no cycle positive. */
const SLACK = 1e-14;

/** The roundings that an edge has been through before it is added to a path. */
const ROUNDINGS = 4;

/** Weighs up any number of allocations among the same agents, and allocates no memory for it. */
export class Balance {
  /** If `allowance` found envy that must stay: the agents of a cycle that accounts for it, each before the one whom they envy. */
  readonly cycle: Int32Array;
  cycleLength = 0;
  readonly paths: Paths;
  /** The share of a path's length that rounding can add, on a cycle through everybody. */
  readonly tolerance: number;

  constructor(
    readonly weights: Float64Array,
    private readonly kernel: Kernel = createTwinKernel(),
  ) {
    this.paths = pathsIn(kernel.reserve, weights.length);
    this.tolerance = (weights.length + ROUNDINGS) * Number.EPSILON;
    this.cycle = new Int32Array(weights.length);
  }

  /** Sets the lengths. `views` has an agent's value for a holder's bundle at `agent * agents + holder`. */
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

  /** Turns every edge round. The longest paths, negated, are then the highest payments that end envy. */
  reverse(): void {
    const { agents, lengths } = this.paths;
    for (let agent = 1; agent < agents; agent++) {
      for (let holder = 0; holder < agent; holder++) {
        const length = lengths[agent * agents + holder];
        lengths[agent * agents + holder] = lengths[holder * agents + agent];
        lengths[holder * agents + agent] = length;
      }
    }
  }

  /**
   * The envy that must be allowed: the largest mean length of a cycle, or `least`. Leaves in `reach` the lowest payments
   * that leave no more, of those that are at least `floors`, or else 0. A floor is an edge to a node that stands for 0.
   */
  allowance(least = 0, floors?: Float64Array): number {
    const { paths, cycle, tolerance } = this;
    const { agents, lengths, reach, next } = paths;
    for (let found = 0, allowance = least; ; found++) {
      for (let agent = 0; agent < agents; agent++) reach[agent] = floors ? floors[agent] : 0;
      const entry = this.kernel.longestPaths(paths, allowance, tolerance);
      if (entry === NONE) return allowance;
      if (found > 2 * CYCLES) broken("The search for positive cycles did not end");
      let length = 0;
      let size = 0;
      let rounding = 0;
      for (let agent = entry; size === 0 || agent !== entry; agent = next[agent]) {
        const edge = lengths[agent * agents + next[agent]];
        cycle[size++] = agent;
        length += edge;
        rounding = Math.max(rounding, tolerance * (Math.abs(reach[agent]) + Math.abs(edge) + allowance));
      }
      this.cycleLength = size;
      const mean = length / size;
      allowance = Math.max(mean > allowance ? mean : allowance + rounding, found < CYCLES ? 0 : 2 * allowance);
    }
  }
}
