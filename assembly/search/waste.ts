import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import { Move } from "./move.js";

/** Seats that are held against their holder's wish, and seats that are empty against somebody's. */
export class Waste {
  private readonly move: Move;

  constructor(private readonly allocation: Allocation) {
    this.move = new Move(allocation);
  }

  /** Whether its holder does not want a seat, and no rule needs them in it. */
  isUnwanted(unit: i32): bool {
    const allocation = this.allocation;
    const agent = allocation.owners[unit];
    return agent !== allocation.pool && allocation.value(agent, unit) <= 0 && this.isAllowed(agent, NONE, unit);
  }

  unwantedSeats(): i32 {
    const allocation = this.allocation;
    let count = 0;
    for (let unit = 0; allocation.hasSpares && unit < allocation.units; unit++) if (this.isUnwanted(unit)) count++;
    allocation.work += allocation.hasSpares ? 4 * allocation.units : 0;
    return count;
  }

  /** The items that have an empty seat which somebody wants, up to `most`. */
  wantedItems(most: f64): i32 {
    let count = 0;
    for (let item = 0; item < this.allocation.items && count < most; item++) if (this.isWanted(item)) count++;
    return count;
  }

  /** After a move: whether one of its agents wants an empty seat, or anybody the one that it emptied. */
  followsFrom(move: Move): bool {
    const allocation = this.allocation;
    if (move.dropped !== NONE && this.isWanted(allocation.itemOf[move.dropped])) return true;
    allocation.work += allocation.items;
    for (let item = 0; item < allocation.items; item++) {
      const spare = allocation.spareOf(item);
      if (spare === NONE) continue;
      if (this.wants(move.taker, spare) || (move.partner() !== NONE && this.wants(move.giver, spare))) return true;
    }
    return false;
  }

  private isWanted(item: i32): bool {
    const spare = this.allocation.spareOf(item);
    for (let agent = 0; spare !== NONE && agent < this.allocation.agents; agent++)
      if (this.wants(agent, spare)) return true;
    return false;
  }

  /** Whether they would gain by taking a spare unit, beside their own or in place of one. */
  private wants(agent: i32, spare: i32): bool {
    const allocation = this.allocation;
    const value = allocation.value(agent, spare);
    allocation.work += 6 + 3 * allocation.sizes[agent];
    if (!allocation.mayTake(agent, allocation.itemOf[spare])) return false;
    if (value > 0 && this.isAllowed(agent, spare, NONE)) return true;
    for (
      let left = allocation.sizes[agent], own = allocation.heads[agent];
      left > 0;
      left--, own = allocation.next[own]
    )
      if (value > allocation.value(agent, own) && this.isAllowed(agent, spare, own)) return true;
    return false;
  }

  /** An earlier pair is never waste. */
  private isAllowed(agent: i32, taken: i32, dropped: i32): bool {
    const move = this.move;
    return move.set(agent, taken, dropped, NONE) && move.revocationChange() <= 0 && move.violationChange() <= 0;
  }
}
