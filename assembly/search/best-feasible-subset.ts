import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import { type Ints, ints, type Reals, reals } from "./machine.js";
import { TRIED_IN_FULL } from "./settings.js";

/** Another's bundle as an agent with tighter rules sees it: all its chores, and the best goods that they could hold. */
export class BestFeasibleSubset {
  /** The bundle last looked at, and the same without the good that matters most. */
  whole: f64 = 0;
  withoutBestGood: f64 = 0;
  /** Its goods, the best first. */
  private readonly goods: Ints;
  private readonly worths: Reals;
  private count: i32 = 0;
  /** Category → how many of it the part in hand has. */
  private readonly taken: Ints;

  constructor(
    private readonly allocation: Allocation,
    /** Agent → 1 if somebody has a higher cap than theirs, and 2 if categories also cross. */
    readonly strictness: Ints,
  ) {
    this.goods = ints(allocation.units);
    this.worths = reals(allocation.units);
    this.taken = ints(allocation.counters.quotas.count);
  }

  binds(viewer: i32, holder: i32): bool {
    return this.allocation.sizes[holder] > this.allocation.demand.maxLoads[viewer] || this.strictness[viewer] > 0;
  }

  evaluate(viewer: i32, holder: i32): void {
    const allocation = this.allocation;
    let chores: f64 = 0;
    this.count = 0;
    for (
      let left = allocation.sizes[holder], unit = allocation.heads[holder];
      left > 0;
      left--, unit = allocation.next[unit]
    ) {
      const value = allocation.value(viewer, unit);
      if (value <= 0) chores += value;
      else {
        this.goods[this.count] = allocation.itemOf[unit];
        this.worths[this.count++] = value;
      }
    }
    this.sort();
    let least = this.bestPart(viewer, NONE);
    this.whole = chores + least;
    // Under a load alone, the best good matters most.
    const candidates = this.strictness[viewer] > 0 ? this.count : 1;
    for (let without = 0; without < candidates; without++) least = Math.min(least, this.bestPart(viewer, without));
    this.withoutBestGood = chores + least;
    allocation.work += 20 + 12 * allocation.sizes[holder];
  }

  /** Shell's sort. */
  private sort(): void {
    const goods = this.goods;
    const worths = this.worths;
    for (let gap = (this.count >> 2) | 1; gap > 0; gap = gap > 1 ? (gap >> 1) | 1 : 0) {
      for (let index = gap; index < this.count; index++) {
        const good = goods[index];
        const worth = worths[index];
        let place = index;
        for (; place >= gap && worths[place - gap] < worth; place -= gap) {
          goods[place] = goods[place - gap];
          worths[place] = worths[place - gap];
        }
        goods[place] = good;
        worths[place] = worth;
      }
    }
  }

  /** Greed finds it unless categories cross. */
  private bestPart(viewer: i32, without: i32): f64 {
    const omissions = this.strictness[viewer] > 1 && this.count <= TRIED_IN_FULL ? 1 << this.count : 1;
    let best: f64 = 0;
    for (let omitted = 0; omitted < omissions; omitted++)
      best = Math.max(best, this.greedyPart(viewer, without, omitted));
    return best;
  }

  private greedyPart(viewer: i32, without: i32, omitted: i32): f64 {
    const allocation = this.allocation;
    const ofItem = allocation.counters.ofItem;
    const strict = this.strictness[viewer] > 0;
    let sum: f64 = 0;
    for (let index = 0, room = allocation.demand.maxLoads[viewer]; index < this.count && room > 0; index++) {
      if (index === without || (omitted >> index) & 1 || (strict && !this.take(viewer, this.goods[index]))) continue;
      sum += this.worths[index];
      room--;
    }
    for (let index = 0; strict && index < this.count; index++) {
      const item = this.goods[index];
      for (let entry = ofItem.starts[item]; entry < ofItem.starts[item + 1]; entry++)
        this.taken[ofItem.entries[entry]] = 0;
      allocation.work += 10;
    }
    return sum;
  }

  /** Counts an item into the part, if every cap leaves room for it. */
  private take(viewer: i32, item: i32): bool {
    const quotas = this.allocation.counters.quotas;
    const ofItem = this.allocation.counters.ofItem;
    for (let entry = ofItem.starts[item]; entry < ofItem.starts[item + 1]; entry++) {
      const cap = ofItem.entries[entry];
      if (cap < quotas.caps && this.taken[cap] >= quotas.maxes[quotas.firsts[cap] + viewer]) return false;
    }
    for (let entry = ofItem.starts[item]; entry < ofItem.starts[item + 1]; entry++) this.taken[ofItem.entries[entry]]++;
    return true;
  }
}
