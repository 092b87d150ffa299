import type { Allocation } from "./allocation.js";
import { type Ints, ints, type Reals, reals, sumRows } from "./machine.js";

/** Lanes from one row to the next: whole vectors. */
export function strideFor(agents: i32): i32 {
  return (agents + 3) & ~3;
}

/**
 * What each bundle is worth to each agent, as a row for each bundle that is not empty. A row is always added up afresh,
 * so no rounding piles up, and into a free row, so a move is taken back by pointing to the old one again.
 *
 * Where many agents hold a few units each, those rows would outgrow the values themselves. There none is stored, and one is
 * added up whenever it is asked for.
 *
 * This class adds values. For any other valuation, a subclass replaces `appraise` and `ownAfter`.
 */
export class BundleValues {
  /** The bundle's value, and the same without its best good. They are one table where only one is needed. */
  readonly whole: Reals;
  readonly withoutBestGood: Reals;
  /** Agent → where their row starts, their own value, and that value without their heaviest chore. */
  readonly rows: Ints;
  readonly own: Reals;
  readonly ownWithoutWorstChore: Reals;
  /** Whether `ownAfter` is exact, and a bundle's value the sum of its items'. */
  isAdditive: bool = true;
  private readonly freeRows: Ints;
  private free: i32 = 0;
  private readonly itemRows: Ints;

  constructor(
    protected readonly allocation: Allocation,
    twoTables: bool,
    /** Where goods and chores cancel, what is left below this share of the heaviest chore is rounding. */
    private readonly residue: f64,
    readonly isStored: bool = true,
  ) {
    const n = allocation.agents;
    // The first row is that of every empty bundle, and a move needs two more.
    const count = (n < allocation.units ? n : allocation.units) + 2;
    const length = (isStored ? count + 1 : 3) * strideFor(n);
    const table = reals(length);
    this.withoutBestGood = table;
    this.whole = twoTables ? reals(length) : table;
    // Past the agents lies what they had before the move that is being tried.
    this.rows = ints(2 * n);
    this.own = reals(2 * n);
    this.ownWithoutWorstChore = reals(2 * n);
    this.freeRows = ints(count);
    this.itemRows = ints(allocation.units);
    for (; this.free < count; this.free++) this.freeRows[this.free] = (count - this.free) * strideFor(n);
  }

  /** An agent's own value if they gave up one unit and took another. Either may be NONE. */
  ownAfter(agent: i32, lost: i32, taken: i32): f64 {
    return this.own[agent] - this.allocation.value(agent, lost) + this.allocation.value(agent, taken);
  }

  /** Where a bundle's row starts in both tables. It is valid until the next call. */
  rowOf(holder: i32): i32 {
    const n = this.allocation.agents;
    return this.isStored || this.rows[holder] === 0 ? this.rows[holder] : this.addUp(holder, 0, n, strideFor(n));
  }

  /** The same for one agent's entry in that row. */
  cellOf(viewer: i32, holder: i32): i32 {
    if (this.isStored || this.rows[holder] === 0) return this.rows[holder] + viewer;
    return this.addUp(holder, viewer, 1, 2 * strideFor(this.allocation.agents));
  }

  /** Looks at every bundle afresh. */
  updateAll(): void {
    const n = this.allocation.agents;
    for (let agent = 0; agent < n; agent++) this.release(agent);
    for (let agent = 0; agent < n; agent++) this.update(agent);
  }

  /** Looks at an agent's bundle afresh. `keep` or `undo` must follow, unless they had no row. */
  update(agent: i32): void {
    this.copy(agent, this.allocation.agents + agent);
    this.rows[agent] = this.allocation.sizes[agent] > 0 ? this.freeRows[--this.free] : 0;
    this.own[agent] = 0;
    this.ownWithoutWorstChore[agent] = 0;
    if (this.rows[agent] > 0) this.appraise(agent);
  }

  keep(agent: i32): void {
    this.release(this.allocation.agents + agent);
  }

  undo(agent: i32): void {
    this.release(agent);
    this.copy(this.allocation.agents + agent, agent);
  }

  /** Fills the agent's row and own values. */
  protected appraise(agent: i32): void {
    const allocation = this.allocation;
    const count = allocation.sizes[agent];
    let ownWithoutWorstChore: f64 = 0;
    let lowest: f64 = 0;
    for (let index = 0, unit = allocation.heads[agent]; index < count; index++, unit = allocation.next[unit]) {
      const value = allocation.value(agent, unit);
      ownWithoutWorstChore += value > lowest ? value : lowest;
      if (value < lowest) lowest = value;
    }
    this.own[agent] =
      Math.abs(ownWithoutWorstChore + lowest) > -lowest * this.residue ? ownWithoutWorstChore + lowest : 0;
    this.ownWithoutWorstChore[agent] = ownWithoutWorstChore;
    if (this.isStored) this.addUp(agent, 0, allocation.agents, this.rows[agent]);
  }

  /** Writes what a bundle is worth to `lanes` agents from `first` on, and returns `to`, where that starts. */
  private addUp(holder: i32, first: i32, lanes: i32, to: i32): i32 {
    const allocation = this.allocation;
    const itemRows = this.itemRows;
    const count = allocation.sizes[holder];
    // A sum that is made anew must round as it did before, so its terms come in the order of the items.
    const sorts = !this.isStored && this.residue > 0;
    for (let index = 0, unit = allocation.heads[holder]; index < count; index++, unit = allocation.next[unit]) {
      const row = allocation.itemOf[unit] * allocation.agents + first;
      let place = index;
      for (; sorts && place > 0 && itemRows[place - 1] > row; place--) itemRows[place] = itemRows[place - 1];
      itemRows[place] = row;
    }
    sumRows(allocation.values, itemRows, count, lanes, this.whole, this.withoutBestGood, to);
    allocation.work += (count + 1) * ((lanes >> 2) + 4);
    return to;
  }

  private release(slot: i32): void {
    if (this.rows[slot] > 0) this.freeRows[this.free++] = this.rows[slot];
    this.rows[slot] = 0;
  }

  private copy(from: i32, to: i32): void {
    this.rows[to] = this.rows[from];
    this.own[to] = this.own[from];
    this.ownWithoutWorstChore[to] = this.ownWithoutWorstChore[from];
  }
}
