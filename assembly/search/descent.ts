import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import type { Evaluator } from "./evaluator.js";
import { type Ints, ints } from "./machine.js";
import { Move } from "./move.js";
import { CANDIDATE_WORK, EVEN_LOADS } from "./settings.js";

/** A gain below the least that evening two loads can bring is rounding. */
const LEAST_GAIN: f64 = EVEN_LOADS / 1_000;

/** First-improvement descent. Where its work suffices, it leaves no transfer, swap or change of seat that would gain. */
export class Descent {
  private readonly allocation: Allocation;
  private readonly move: Move;
  private end: f64 = NaN;
  /** Agent → the pass in which their bundle last changed. Two whose bundles stand as they were need no second look. */
  private readonly changedIn: Ints;
  private readonly listed: Ints;
  private pass: i32 = 0;
  private improved: bool = false;

  constructor(private readonly evaluator: Evaluator) {
    this.allocation = evaluator.allocation;
    this.move = new Move(evaluator.allocation);
    this.listed = ints(evaluator.allocation.units);
    this.changedIn = ints(evaluator.allocation.agents);
  }

  /** Waste comes first in each pass, since a reader sees it at once. Without `exchanges`, nothing else is tried. */
  run(work: f64, exchanges: bool): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    this.end = allocation.work + work;
    for (let agent = 0; agent < n; agent++) this.changedIn[agent] = this.pass;
    for (this.improved = true; this.improved && this.hasWork(); ) {
      this.improved = false;
      this.pass++;
      for (let unit = 0; unit < allocation.units && this.hasWork(); unit++) this.rehome(unit);
      for (let item = 0; item < allocation.items && this.hasWork(); item++) this.fill(item);
      for (let a = 0; exchanges && a < n && this.hasWork(); a++) {
        allocation.work += n - a;
        for (let b = a + 1; b < n && this.hasWork(); b++)
          if (this.changedIn[a] >= this.pass - 1 || this.changedIn[b] >= this.pass - 1) this.exchange(a, b);
      }
    }
  }

  private hasWork(): bool {
    return this.allocation.work < this.end;
  }

  /** A unit that is worthless to its holder goes to somebody who wants it, or to the pool, or to a lighter load. */
  private rehome(unit: i32): void {
    const allocation = this.allocation;
    const holder = allocation.owners[unit];
    allocation.work += 2;
    if (holder === allocation.pool || allocation.value(holder, unit) > 0) return;
    allocation.work += 2 * allocation.agents;
    let lightest = NONE;
    for (let taker = 0; taker < allocation.agents; taker++) {
      const value = allocation.value(taker, unit);
      if (value > 0 && this.attempt(taker, unit, NONE, NONE, LEAST_GAIN)) return;
      const isLighter = lightest === NONE || this.nextLoad(taker) < this.nextLoad(lightest);
      if (value === 0 && isLighter && this.move.set(taker, unit, NONE, NONE)) lightest = taker;
    }
    if (this.attempt(holder, NONE, unit, NONE, 0) || lightest === NONE) return;
    this.attempt(lightest, unit, NONE, NONE, LEAST_GAIN);
  }

  /** What one more unit adds to an agent's part of the imbalance. */
  private nextLoad(agent: i32): f64 {
    return (2 * this.allocation.sizes[agent] + 1) / this.evaluator.welfare.weights[agent];
  }

  /** An item's empty seats go to those who gain by them. */
  private fill(item: i32): void {
    const allocation = this.allocation;
    for (let agent = 0; agent < allocation.agents && allocation.spareOf(item) !== NONE; agent++) {
      const spare = allocation.spareOf(item);
      const value = allocation.value(agent, spare);
      const isOwed = allocation.earlier.change(agent, item, 1) < 0;
      allocation.work += 4 + 3 * allocation.sizes[agent];
      if ((value > 0 || isOwed) && this.attempt(agent, spare, NONE, NONE, LEAST_GAIN)) continue;
      for (let place = this.list(agent, 0) - 1; place >= 0; place--) {
        const own = this.listed[place];
        if ((value > allocation.value(agent, own) || isOwed) && this.attempt(agent, spare, own, NONE, LEAST_GAIN))
          break;
      }
    }
  }

  /** Welfare is concave, so its tangent bounds each gain, and most pairs of agents are done after a look at each unit. */
  private exchange(a: i32, b: i32): void {
    const allocation = this.allocation;
    const evaluator = this.evaluator;
    const slopeA = evaluator.pace * evaluator.welfare.tangent(a, evaluator.ownOf(a), b, evaluator.ownOf(b));
    const slopeB = evaluator.pace * evaluator.welfare.tangent(b, evaluator.ownOf(b), a, evaluator.ownOf(a));
    let bestReturn: f64 = -Infinity;
    allocation.work += 10 + 5 * (allocation.sizes[a] + allocation.sizes[b]);
    const endOfB = this.list(b, 0);
    const endOfA = this.list(a, endOfB);
    for (let place = 0; place < endOfB; place++) {
      const unit = this.listed[place];
      const bound = this.transferBound(unit, a, slopeB, slopeA);
      if (bound >= 0 && this.attempt(a, unit, NONE, NONE, LEAST_GAIN)) return;
      bestReturn = Math.max(bestReturn, bound);
    }
    for (let place = endOfB; place < endOfA && this.hasWork(); place++) {
      const unit = this.listed[place];
      const bound = this.transferBound(unit, b, slopeA, slopeB);
      if (bound >= 0 && this.attempt(b, unit, NONE, NONE, LEAST_GAIN)) return;
      for (let otherPlace = 0; bound + bestReturn > 0 && otherPlace < endOfB; otherPlace++) {
        const other = this.listed[otherPlace];
        allocation.work += 5;
        if (bound + this.transferBound(other, a, slopeB, slopeA) > 0 && this.swap(unit, other)) return;
      }
    }
  }

  /** Copies a bundle into `listed`, since a move that is tried and taken back reorders its ring. Returns where it ends. */
  private list(agent: i32, from: i32): i32 {
    const end = from + this.allocation.sizes[agent];
    for (let place = from; place < end; place++) this.listed[place] = this.allocation.turnBundle(agent);
    return end;
  }

  /** A seat that its new holder would not want stays empty, if it may. */
  private swap(one: i32, other: i32): bool {
    const allocation = this.allocation;
    const a = allocation.owners[one];
    const b = allocation.owners[other];
    return (
      (allocation.value(a, other) <= 0 && this.attempt(b, one, other, NONE, LEAST_GAIN)) ||
      (allocation.value(b, one) <= 0 && this.attempt(a, other, one, NONE, LEAST_GAIN)) ||
      this.attempt(b, one, other, other, LEAST_GAIN)
    );
  }

  /** The most that giving a unit to a taker can gain. */
  private transferBound(unit: i32, taker: i32, giverSlope: f64, takerSlope: f64): f64 {
    const allocation = this.allocation;
    const giver = allocation.owners[unit];
    const item = allocation.itemOf[unit];
    const revokes = allocation.earlier.change(giver, item, -1) + allocation.earlier.change(taker, item, 1);
    const welfare = takerSlope * allocation.value(taker, unit) - giverSlope * allocation.value(giver, unit);
    return welfare - this.evaluator.revocationPrice * revokes;
  }

  private attempt(taker: i32, taken: i32, dropped: i32, returned: i32, threshold: f64): bool {
    const move = this.move;
    if (!move.set(taker, taken, dropped, returned)) return false;
    const gain = this.evaluator.gain(move);
    this.allocation.work += CANDIDATE_WORK;
    if (gain < threshold || move.violationChange() > 0 || !this.evaluator.attempt(move, gain, threshold)) return false;
    // A gain only estimates what the incumbent compares, and a descent that left it would polish another allocation.
    if (this.evaluator.envyPrice > 0 && !this.evaluator.improved) {
      this.evaluator.force(move, true);
      return false;
    }
    this.changedIn[taker] = this.pass;
    if (move.partner() !== NONE) this.changedIn[move.giver] = this.pass;
    this.improved = true;
    return true;
  }
}
