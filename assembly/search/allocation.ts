import { NONE } from "./arithmetic.js";
import type { Counters } from "./counters.js";
import type { EarlierDivision } from "./earlier-division.js";
import { type Bytes, type Ints, ints, type Reals } from "./machine.js";

/** `barred` is 1 for a forbidden pair, and this much more while the agent has a seat of the item. */
const SEATED: i32 = 2;

/** What is handed out: a unit for each copy or seat of each item. */
export class Supply {
  constructor(
    readonly items: i32,
    /** Item → its first unit, with one more entry for the end. */
    readonly firstUnits: Ints,
    /** Item → how many of its seats may stay empty, or NONE if it has no seats. */
    readonly optional: Ints,
    /** Unit → its item, and the agent to whom it is assigned, or NONE. */
    readonly itemOf: Ints,
    readonly pinned: Ints,
  ) {}
}

/** Who it is handed to. */
export class Demand {
  constructor(
    readonly agents: i32,
    readonly minLoads: Ints,
    readonly maxLoads: Ints,
    /** Item × agent: the value, and 0 if they may take it now. */
    readonly values: Reals,
    readonly barred: Bytes,
  ) {}
}

/**
 * Who holds which unit, and whether the rules let it move. A spare unit is held by `pool`, which is one past the last
 * agent. Each bundle is a ring of units, and so are each item's spare units, in the ring `agents + item`.
 */
export class Allocation {
  readonly agents: i32;
  readonly items: i32;
  readonly units: i32;
  readonly pool: i32;
  /** Copied from the demand and the supply, since every step reads them. */
  readonly values: Reals;
  readonly itemOf: Ints;
  /** Unit → its holder, and its neighbours in their ring. */
  readonly owners: Ints;
  readonly next: Ints;
  private readonly previous: Ints;
  /** Ring → one of its units, and how many it has. */
  readonly heads: Ints;
  readonly sizes: Ints;
  /** Whether any seat may stay empty. */
  hasSpares: bool = false;
  /** Operations so far. Each step of the search adds what it costs. */
  work: f64 = 0;

  /** At first only the assigned units are held. */
  constructor(
    readonly demand: Demand,
    readonly supply: Supply,
    readonly counters: Counters,
    readonly earlier: EarlierDivision,
  ) {
    const agents = demand.agents;
    const units = supply.firstUnits[supply.items];
    this.agents = agents;
    this.items = supply.items;
    this.units = units;
    this.pool = agents;
    this.values = demand.values;
    this.itemOf = supply.itemOf;
    this.owners = ints(units);
    this.next = ints(units);
    this.previous = ints(units);
    this.heads = ints(agents + supply.items);
    this.sizes = ints(agents + supply.items);
    for (let item = 0; item < supply.items; item++) if (supply.optional[item] > 0) this.hasSpares = true;
    for (let unit = 0; unit < units; unit++) this.link(unit, this.isPinned(unit) ? supply.pinned[unit] : agents);
  }

  value(agent: i32, unit: i32): f64 {
    return unit === NONE ? 0 : this.values[this.itemOf[unit] * this.agents + agent];
  }

  isPinned(unit: i32): bool {
    return this.supply.pinned[unit] !== NONE;
  }

  /** Whether it is neither forbidden to them nor a second seat of one item. */
  mayTake(agent: i32, item: i32): bool {
    return this.demand.barred[item * this.agents + agent] === 0;
  }

  /** Whether one more seat of an item may stay empty. */
  mayIdle(item: i32): bool {
    return this.sizes[this.agents + item] < this.supply.optional[item];
  }

  /** One of an item's spare units, or NONE. */
  spareOf(item: i32): i32 {
    return this.sizes[this.agents + item] > 0 ? this.heads[this.agents + item] : NONE;
  }

  /** One of an agent's units, and another at the next call. */
  turnBundle(agent: i32): i32 {
    this.heads[agent] = this.next[this.heads[agent]];
    return this.heads[agent];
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

  /** As `Counters.shift`, for a unit that may be NONE and an agent who may be the pool. */
  count(agent: i32, unit: i32, by: i32, isTrial: bool): i32 {
    const counters = this.counters;
    if (unit === NONE || agent === this.pool || counters.quotas.count === 0) return 0;
    const change = counters.shift(agent, this.itemOf[unit], by, isTrial);
    this.work += counters.work;
    counters.work = 0;
    return change;
  }

  private link(unit: i32, owner: i32): void {
    const ring = this.book(unit, owner, 1);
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
    const ring = this.book(unit, this.owners[unit], -1);
    const after = this.next[unit];
    this.next[this.previous[unit]] = after;
    this.previous[after] = this.previous[unit];
    if (this.heads[ring] === unit) this.heads[ring] = after;
  }

  /** Counts a unit in or out, and returns its ring. */
  private book(unit: i32, owner: i32, by: i32): i32 {
    const item = this.itemOf[unit];
    const ring = owner === this.pool ? owner + item : owner;
    this.sizes[ring] += by;
    if (owner === this.pool) return ring;
    if (this.supply.optional[item] !== NONE) this.demand.barred[item * this.agents + owner] += by * SEATED;
    this.count(owner, unit, by, false);
    this.earlier.shift(owner, item, by);
    return ring;
  }
}
