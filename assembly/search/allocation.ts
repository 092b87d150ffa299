import { NONE } from "./arithmetic.js";
import { type Bytes, type Ints, ints, type Reals } from "./machine.js";

/** Flags in `barred`. */
export const FORBIDDEN: i32 = 1;
const SEATED: i32 = 2;

/**
 * Who holds which unit, and whether the rules let it move. A spare unit is held by `pool`, which is one past the last
 * agent. Each bundle is a ring of units, and so are each item's spare units, in the ring `agents + item`.
 */
export class Allocation {
  readonly pool: i32;
  /** Unit → its holder, and its neighbours in their ring. */
  readonly owners: Ints;
  readonly next: Ints;
  private readonly previous: Ints;
  /** Ring → one of its units, and how many it has. */
  readonly heads: Ints;
  readonly sizes: Ints;
  /** Category × agent: how many of its units they hold. */
  readonly counts: Ints;
  /** By how many units caps are passed, in all. Only caps can be broken on the way to an answer. */
  overflow: i32 = 0;
  /** Whether any seat may stay empty. */
  hasSpares: bool = false;
  /** Operations so far, each of about a nanosecond. */
  work: f64 = 0;

  constructor(
    readonly agents: i32,
    readonly items: i32,
    readonly units: i32,
    readonly categories: i32,
    /** Item × agent: the value, and why they cannot take it now, if they cannot. */
    readonly values: Reals,
    readonly barred: Bytes,
    /** Unit → its item, and the agent to whom it is assigned, or NONE. */
    readonly itemOf: Ints,
    readonly pinned: Ints,
    /** Item → its first unit, and how many of its seats may stay empty, or NONE if it has no seats. */
    readonly firstUnits: Ints,
    readonly optional: Ints,
    readonly minLoads: Ints,
    readonly maxLoads: Ints,
    /** An item's categories are `categoriesOfItem[categoryStarts[item]]` up to `categoriesOfItem[categoryStarts[item + 1]]`. */
    readonly categoryStarts: Ints,
    readonly categoriesOfItem: Ints,
    /** Category × agent. */
    readonly caps: Ints,
  ) {
    this.pool = agents;
    this.owners = ints(units);
    this.next = ints(units);
    this.previous = ints(units);
    this.heads = ints(agents + items);
    this.sizes = ints(agents + items);
    this.counts = ints(categories * agents);
    for (let item = 0; item < items; item++) if (optional[item] > 0) this.hasSpares = true;
    for (let unit = 0; unit < units; unit++) this.link(unit, pinned[unit] === NONE ? agents : pinned[unit]);
  }

  value(agent: i32, unit: i32): f64 {
    return unit === NONE ? 0 : this.values[this.itemOf[unit] * this.agents + agent];
  }

  /** Whether it is neither forbidden to them nor a second seat of one item. */
  mayTake(agent: i32, unit: i32): bool {
    return this.barred[this.itemOf[unit] * this.agents + agent] === 0;
  }

  /** Whether one more seat of this unit's item may stay empty. */
  mayIdle(unit: i32): bool {
    const item = this.itemOf[unit];
    return this.sizes[this.agents + item] < this.optional[item];
  }

  /** Whether this is a seat that its holder does not want and no minimum needs. */
  isWasted(unit: i32): bool {
    const agent = this.owners[unit];
    if (agent === this.pool || this.pinned[unit] !== NONE || !this.mayIdle(unit)) return false;
    return this.sizes[agent] > this.minLoads[agent] && this.value(agent, unit) <= 0;
  }

  /** Whether its holder has too many of one of its categories. */
  isOverCap(unit: i32): bool {
    return this.owners[unit] !== this.pool && this.overflowChange(this.owners[unit], unit, NONE) < 0;
  }

  /** How `overflow` would change if an agent gave up one unit and took another. Either may be NONE. */
  overflowChange(agent: i32, lost: i32, taken: i32): i32 {
    const change = this.count(agent, lost, -1) + this.count(agent, taken, 1);
    this.count(agent, taken, -1);
    this.count(agent, lost, 1);
    return change;
  }

  move(unit: i32, to: i32): void {
    this.unlink(unit);
    this.link(unit, to);
  }

  /** Everything is put down first, so that nobody holds two seats of an item in between. True if anything moved. */
  arrange(owners: Ints): bool {
    let moved = false;
    for (let unit = 0; unit < this.units; unit++) {
      if (this.owners[unit] === owners[unit]) continue;
      this.move(unit, this.pool);
      moved = true;
    }
    for (let unit = 0; unit < this.units; unit++) if (this.owners[unit] !== owners[unit]) this.move(unit, owners[unit]);
    this.work += 4 * this.units;
    return moved;
  }

  private link(unit: i32, owner: i32): void {
    const ring = this.note(unit, owner, 1);
    const head = this.sizes[ring] === 1 ? unit : this.heads[ring];
    const last = head === unit ? unit : this.previous[head];
    this.heads[ring] = head;
    this.owners[unit] = owner;
    this.next[last] = unit;
    this.previous[unit] = last;
    this.next[unit] = head;
    this.previous[head] = unit;
  }

  private unlink(unit: i32): void {
    const ring = this.note(unit, this.owners[unit], -1);
    const after = this.next[unit];
    this.next[this.previous[unit]] = after;
    this.previous[after] = this.previous[unit];
    if (this.heads[ring] === unit) this.heads[ring] = after;
  }

  /** Counts a unit in or out, and returns its ring. */
  private note(unit: i32, owner: i32, change: i32): i32 {
    const item = this.itemOf[unit];
    const ring = owner === this.pool ? owner + item : owner;
    this.sizes[ring] += change;
    if (owner === this.pool) return ring;
    if (this.optional[item] !== NONE) this.barred[item * this.agents + owner] += change * SEATED;
    this.overflow += this.count(owner, unit, change);
    return ring;
  }

  /** Changes an agent's count in each of a unit's categories, and returns the change in overflow. */
  private count(agent: i32, unit: i32, change: i32): i32 {
    if (unit === NONE || this.categories === 0) return 0;
    const item = this.itemOf[unit];
    let overflow = 0;
    for (let entry = this.categoryStarts[item]; entry < this.categoryStarts[item + 1]; entry++) {
      const at = this.categoriesOfItem[entry] * this.agents + agent;
      if (this.counts[at] + (change > 0 ? 1 : 0) > this.caps[at]) overflow += change;
      this.counts[at] += change;
      this.work += 3;
    }
    return overflow;
  }
}
