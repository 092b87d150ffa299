import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";

/**
 * The one kind of move. A taker takes a unit from its giver, and may drop one of their own. The giver may get that one
 * back, or a spare one. What is dropped and not given back goes to the pool, which may also be the giver. Any of the three
 * units may be NONE, so a transfer, a swap, filling a seat and leaving one are all moves.
 */
export class Move {
  taker: i32 = 0;
  giver: i32 = 0;
  taken: i32 = NONE;
  dropped: i32 = NONE;
  returned: i32 = NONE;

  constructor(private readonly allocation: Allocation) {}

  /** True if the move keeps the loads, seats, forbidden and assigned pairs. */
  set(taker: i32, taken: i32, dropped: i32, returned: i32): bool {
    const allocation = this.allocation;
    const itemOf = allocation.itemOf;
    const demand = allocation.demand;
    const giver = taken === NONE ? allocation.pool : allocation.owners[taken];
    this.taker = taker;
    this.giver = giver;
    this.taken = taken;
    this.dropped = dropped;
    this.returned = returned;
    if (taken === NONE) {
      if (allocation.sizes[taker] <= demand.minLoads[taker]) return false;
    } else if (giver === taker || allocation.isPinned(taken) || !allocation.mayTake(taker, itemOf[taken])) return false;
    if (dropped === NONE) {
      if (allocation.sizes[taker] >= demand.maxLoads[taker]) return false;
    } else {
      if (allocation.isPinned(dropped) || (taken !== NONE && itemOf[taken] === itemOf[dropped])) return false;
      if (dropped !== returned && !allocation.mayIdle(itemOf[dropped])) return false;
    }
    if (giver === allocation.pool) return returned === NONE;
    return returned === NONE
      ? allocation.sizes[giver] > demand.minLoads[giver]
      : allocation.mayTake(giver, itemOf[returned]);
  }

  copy(other: Move): void {
    this.taker = other.taker;
    this.giver = other.giver;
    this.taken = other.taken;
    this.dropped = other.dropped;
    this.returned = other.returned;
  }

  /** The giver, or NONE for the pool. */
  partner(): i32 {
    return this.giver === this.allocation.pool ? NONE : this.giver;
  }

  /** What it would add to the weighted violation of caps and quotas. */
  violationChange(): i32 {
    if (this.allocation.counters.quotas.count === 0) return 0;
    const change = this.count(1);
    this.count(-1);
    return change;
  }

  /** How many more earlier pairs it would revoke. */
  revocationChange(): i32 {
    if (this.allocation.earlier.pairs === 0) return 0;
    return (
      this.revokes(this.taker, this.taken, 1) +
      this.revokes(this.taker, this.dropped, -1) +
      this.revokes(this.giver, this.taken, -1) +
      this.revokes(this.giver, this.returned, 1)
    );
  }

  apply(): void {
    const allocation = this.allocation;
    if (this.taken !== NONE) allocation.move(this.taken, this.taker);
    if (this.dropped !== NONE && this.dropped !== this.returned) allocation.move(this.dropped, allocation.pool);
    if (this.returned !== NONE) allocation.move(this.returned, this.giver);
  }

  undo(): void {
    const allocation = this.allocation;
    if (this.taken !== NONE) allocation.move(this.taken, this.giver);
    if (this.dropped !== NONE) allocation.move(this.dropped, this.taker);
    if (this.returned !== NONE && this.returned !== this.dropped) allocation.move(this.returned, allocation.pool);
  }

  private count(sign: i32): i32 {
    const allocation = this.allocation;
    return (
      allocation.count(this.taker, this.taken, sign, true) +
      allocation.count(this.taker, this.dropped, -sign, true) +
      allocation.count(this.giver, this.taken, -sign, true) +
      allocation.count(this.giver, this.returned, sign, true)
    );
  }

  private revokes(agent: i32, unit: i32, by: i32): i32 {
    const allocation = this.allocation;
    return unit === NONE || agent === allocation.pool
      ? 0
      : allocation.earlier.change(agent, allocation.itemOf[unit], by);
  }
}
