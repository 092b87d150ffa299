import type { Allocation } from "./allocation.js";
import { type Ints, ints, lanesAbove, reals } from "./machine.js";
import { CANDIDATE_WORK, FAVOURITES } from "./settings.js";

/** Each agent's most valued items. They are listed when first asked for, in one pass along the table's rows. */
export class Favourites {
  /** FAVOURITES for each agent, the best first. */
  private items: Ints = ints(0);
  private isListed: bool = false;

  constructor(private readonly allocation: Allocation) {}

  of(agent: i32, place: i32): i32 {
    if (!this.isListed) this.list();
    this.allocation.work += CANDIDATE_WORK;
    return this.items[agent * FAVOURITES + place];
  }

  private list(): void {
    const allocation = this.allocation;
    const n = allocation.agents;
    const items = ints(n * FAVOURITES);
    const values = reals(n * FAVOURITES);
    /** Agent → the last value of their list, which an item must pass. */
    const bars = reals(n);
    const found = ints(n);
    for (let at = 0; at < n * FAVOURITES; at++) values[at] = -Infinity;
    for (let agent = 0; agent < n; agent++) bars[agent] = -Infinity;
    for (let item = 0; item < allocation.items; item++) {
      const count = lanesAbove(allocation.values, item * n, 1, bars, 0, 0, n, found);
      for (let index = 0; index < count; index++) {
        const value = allocation.values[item * n + found[index]];
        const first = found[index] * FAVOURITES;
        let at = first + FAVOURITES - 1;
        for (; at > first && values[at - 1] < value; at--) {
          values[at] = values[at - 1];
          items[at] = items[at - 1];
        }
        values[at] = value;
        items[at] = item;
        bars[found[index]] = values[first + FAVOURITES - 1];
      }
    }
    this.items = items;
    this.isListed = true;
  }
}
