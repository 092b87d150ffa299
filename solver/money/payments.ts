// Which payments, of those that leave the least envy. They stay so when one amount is added to all, and so do the higher and
// the lower of two sets, agent by agent. So a rule picks its favourite, which is then shifted between the lowest and the
// highest that keep the bounds.

import { TOLERANCE } from "../model/scale.js";
import type { Balance } from "./balance.js";
import { Floors, type Purse, shiftBetween } from "./floors.js";

export class Payments {
  /** Agent → what they get beyond an even split, for each unit of their weight. */
  readonly extras: Float64Array;
  /** How much money changes hands, beyond an even split. It starts as NaN so that V8 stores a double from the start. */
  moved = NaN;
  readonly floors: Floors;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;

  constructor(
    private readonly balance: Balance,
    private readonly purse: Purse,
  ) {
    const { weights } = balance;
    this.floors = new Floors(weights, purse);
    this.extras = new Float64Array(weights.length);
    this.lowest = new Float64Array(weights.length);
    this.highest = new Float64Array(weights.length);
  }

  /** Sets `extras` and `moved` so that no envy passes `allowance`, within the floors if it is to `keepFloors`. It uses the lengths up. */
  choose(views: ArrayLike<number>, allowance: number, keepFloors = true): void {
    const { balance, extras, lowest } = this;
    if (keepFloors) this.longestPaths(lowest, allowance, 1, this.floors.extras);
    if (this.purse.isRent) this.bestForWorstOff(views, allowance);
    else this.nearestToEven(allowance);
    if (keepFloors) shiftBetween(extras, balance.weights, lowest, this.purse.isRent ? this.highest : undefined);
    this.moved = this.movedAt(1);
  }

  /**
   * The lowest payments that leave everybody level with the worst off or better (Gal and others, 2017). The highest are
   * those that pay nobody to take a room, or else no more than they must.
   */
  private bestForWorstOff(views: ArrayLike<number>, allowance: number): void {
    const { balance, extras, lowest, highest } = this;
    const { weights } = balance;
    for (const [agent, weight] of weights.entries()) extras[agent] = -views[agent * weights.length + agent] / weight;
    this.longestPaths(extras, allowance, 1, extras);
    balance.reverse();
    this.longestPaths(highest, allowance, -1);
    shiftBetween(highest, weights);
    const ceiling = highest.reduce((most, extra) => Math.max(most, extra), -this.floors.even);
    const ceilings = lowest.map((floor) => -Math.max(floor, ceiling));
    this.longestPaths(highest, allowance, -1, ceilings);
  }

  /**
   * Either pay the envious what they need at everybody's cost, or charge the envied what they must for everybody's gain.
   * Both keep the gap between the highest and the lowest payment at the longest path, and so does any blend. The cash has
   * no say in it.
   */
  private nearestToEven(allowance: number): void {
    const { balance, extras, highest } = this;
    const n = extras.length;
    this.longestPaths(extras, allowance, 1);
    shiftBetween(extras, balance.weights);
    balance.reverse();
    this.longestPaths(highest, allowance, -1);
    shiftBetween(highest, balance.weights);
    // The blend that moves the least is at an end, or leaves somebody at an even split.
    let best = 1;
    let least = this.movedAt(best);
    for (let agent = 0; agent <= n; agent++) {
      const blend = agent < n ? highest[agent] / (highest[agent] - extras[agent]) : 0;
      const moved = blend >= 0 && blend < 1 ? this.movedAt(blend) : Infinity;
      if (moved >= least * (1 - TOLERANCE)) continue;
      least = moved;
      best = blend;
    }
    for (let agent = 0; agent < n; agent++) extras[agent] = best * extras[agent] + (1 - best) * highest[agent];
  }

  private longestPaths(into: Float64Array, allowance: number, sign: number, floors?: Float64Array): void {
    const { agents, reach } = this.balance.paths;
    this.balance.allowance(allowance, floors);
    for (let agent = 0; agent < agents; agent++) into[agent] = sign * reach[agent];
  }

  private movedAt(blend: number): number {
    const { balance, extras, highest } = this;
    let moved = 0;
    for (let agent = 0; agent < extras.length; agent++)
      moved += balance.weights[agent] * Math.max(0, blend * extras[agent] + (1 - blend) * highest[agent]);
    return moved;
  }
}
