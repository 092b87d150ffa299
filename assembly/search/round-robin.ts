import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import { Move } from "./move.js";
import { CACHE_MISS } from "./settings.js";

/** Empties every seat that may stay empty, and lets the agents take their best in turns, which is all but EF1 by itself. */
export function refillInTurns(allocation: Allocation, work: f64): void {
  const end = allocation.work + work;
  const move = new Move(allocation);
  for (let unit = 0; unit < allocation.units; unit++) {
    const holder = allocation.owners[unit];
    if (holder === allocation.pool || !move.set(holder, NONE, unit, NONE)) continue;
    if (move.violationChange() <= 0 && move.revocationChange() <= 0) move.apply();
  }
  for (let picked = true; picked && allocation.work < end; ) {
    picked = false;
    for (let agent = 0; agent < allocation.agents; agent++) {
      const unit =
        allocation.sizes[agent] < allocation.demand.maxLoads[agent] ? bestSpare(allocation, move, agent) : NONE;
      if (unit === NONE) continue;
      allocation.move(unit, agent);
      picked = true;
    }
  }
}

function bestSpare(allocation: Allocation, move: Move, agent: i32): i32 {
  let best = NONE;
  let most: f64 = 0;
  for (let item = 0; item < allocation.items; item++) {
    const spare = allocation.spareOf(item);
    const value = allocation.value(agent, spare);
    if (value <= most || !move.set(agent, spare, NONE, NONE) || move.violationChange() > 0) continue;
    best = spare;
    most = value;
  }
  allocation.work += CACHE_MISS * allocation.items;
  return best;
}
