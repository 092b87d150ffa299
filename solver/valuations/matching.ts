import { NONE } from "../engine/kernel.js";
import { broken } from "../model/errors.js";

/** By seat, for one search at a time. `open` holds the seats, those not yet reached first. */
let scratch = { distance: new Float64Array(0), via: new Int32Array(0), open: new Int32Array(0) };

/**
 * A maximum-weight matching of `size` seats to bidders who arrive one at a time, each by one augmenting path (the
 * Hungarian method). Bidder b's weights start at `b * rowLength + offset`. Anybody may stay unmatched.
 */
export class Matching {
  weight = 0;
  private highestPrices?: Float64Array;

  constructor(
    private readonly weights: Float64Array,
    private readonly rowLength: number,
    private readonly offset: number,
    private readonly size: number,
    /** Seat → bidder, or NONE. */
    readonly occupant: Int32Array = new Int32Array(size).fill(NONE),
    /** The lowest prices at which every bidder is content. */
    private readonly prices: Float64Array = new Float64Array(size),
  ) {
    if (scratch.open.length < size)
      scratch = { distance: new Float64Array(size), via: new Int32Array(size), open: new Int32Array(size) };
  }

  weightOf(bidder: number, seat: number): number {
    return this.weights[bidder * this.rowLength + this.offset + seat];
  }

  /** Finds the cheapest chain of displacements, which ends at a free seat or with somebody leaving. */
  add(newcomer: number): void {
    const { weights, prices, occupant, size } = this;
    const { distance, via, open } = scratch;
    for (let seat = 0; seat < size; seat++) {
      open[seat] = seat;
      distance[seat] = Infinity;
    }
    // A distance is the weight lost so far, so the newcomer leaving at once is at 0.
    let end = NONE;
    let cost = 0;
    let left = size;
    for (let from = NONE, bidder = newcomer, leaving = 0; left > 0; ) {
      const row = bidder * this.rowLength + this.offset;
      let nearest = 0;
      let shortest = Infinity;
      for (let place = 0; place < left; place++) {
        const seat = open[place];
        const through = leaving + prices[seat] - weights[row + seat];
        if (through < distance[seat]) {
          distance[seat] = through;
          via[seat] = from;
        }
        if (distance[seat] < shortest || (distance[seat] === shortest && occupant[seat] === NONE)) {
          shortest = distance[seat];
          nearest = place;
        }
      }
      if (shortest >= cost) break;
      from = open[nearest];
      open[nearest] = open[--left];
      open[left] = from;
      bidder = occupant[from];
      leaving = bidder === NONE ? shortest : shortest + this.surplus(from);
      if (leaving < cost) {
        cost = leaving;
        end = from;
      }
      if (bidder === NONE) break;
    }
    for (let place = left; place < size; place++) prices[open[place]] += cost - distance[open[place]];
    for (let seat = end; seat !== NONE; seat = via[seat]) {
      if (left++ === size) broken("A chain of displacements ran in a circle");
      occupant[seat] = via[seat] === NONE ? newcomer : occupant[via[seat]];
    }
    this.weight -= cost;
    if (end !== NONE) this.highestPrices = undefined;
  }

  /** The weight lost if a bidder left: their surplus at the lowest prices (Leonard, 1983). */
  loss(bidder: number): number {
    const seat = this.occupant.indexOf(bidder);
    return seat === NONE ? 0 : this.surplus(seat);
  }

  /** The weight gained if a bidder arrived. */
  gain(bidder: number): number {
    const costs = this.vacatingCosts();
    let gain = 0;
    for (let seat = 0; seat < this.size; seat++) gain = Math.max(gain, this.weightOf(bidder, seat) - costs[seat]);
    return gain;
  }

  /** For each seat, the weight lost if it had to be vacated. These are the highest prices that keep everybody content. */
  vacatingCosts(): Float64Array {
    if (this.highestPrices) return this.highestPrices;
    const { prices, occupant, size } = this;
    const { open } = scratch;
    const surpluses = prices.map((_, seat) => (occupant[seat] === NONE ? 0 : this.surplus(seat)));
    const rise = surpluses.slice();
    const free: number[] = [];
    let left = 0;
    for (let seat = 0; seat < size; seat++) {
      if (occupant[seat] === NONE) free.push(seat);
      else open[left++] = seat;
    }
    // Dijkstra's algorithm backwards from the free seats: the occupant of a seat may move to one that is settled.
    for (let settled = free.pop() ?? NONE; left > 0; ) {
      let nearest = 0;
      for (let place = 0; place < left; place++) {
        const seat = open[place];
        if (settled !== NONE) {
          const through = surpluses[seat] - this.weightOf(occupant[seat], settled) + prices[settled] + rise[settled];
          if (through < rise[seat]) rise[seat] = through;
        }
        if (rise[seat] < rise[open[nearest]]) nearest = place;
      }
      settled = free.pop() ?? open[nearest];
      if (settled === open[nearest]) open[nearest] = open[--left];
    }
    this.highestPrices = rise.map((extra, seat) => prices[seat] + extra);
    return this.highestPrices;
  }

  private surplus(seat: number): number {
    return this.weightOf(this.occupant[seat], seat) - this.prices[seat];
  }
}
