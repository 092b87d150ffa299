import { NONE } from "./arithmetic.js";
import type { Ints } from "./machine.js";

/** What an earlier division promised. A pair of it that no longer occurs is revoked, which users call a move. */
export class EarlierDivision {
  /** How many pairs are revoked. Before any unit is given, that is all of them. */
  revoked: i32;

  constructor(
    private readonly agents: i32,
    /** 0 if there is no earlier division, and then `owed` is never read. */
    readonly pairs: i32,
    /** Item × agent: the units that they had, less those that they have. */
    readonly owed: Ints,
    /** The most that may be revoked, or NONE for the fewest that EF1 needs. */
    readonly limit: i32,
  ) {
    this.revoked = pairs;
  }

  shift(agent: i32, item: i32, by: i32): void {
    if (this.pairs === 0) return;
    this.revoked += this.change(agent, item, by);
    this.owed[item * this.agents + agent] -= by;
  }

  /** How `revoked` would change if an agent got a unit of an item or, with -1, lost one. */
  change(agent: i32, item: i32, by: i32): i32 {
    if (this.pairs === 0) return 0;
    return this.owed[item * this.agents + agent] >= (by > 0 ? 1 : 0) ? -by : 0;
  }

  /** What counts before fairness does. Without a limit, EF1 is worth any revocation, but coming nearer to it is not. */
  disruption(revoked: i32, isFair: bool): f64 {
    if (this.limit !== NONE) return revoked > this.limit ? revoked - this.limit : 0;
    return this.pairs === 0 || isFair ? revoked : revoked + this.pairs + 1;
  }
}
