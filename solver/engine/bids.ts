import { weightOf } from "./kernel.js";
import { sideLength } from "./layout.js";
import type { Ledger } from "./ledger.js";

/**
 * The bidding for goods, or that for chores. Amounts are sizes, unscaled. A bid is a value divided by an amount of the
 * same agent, so no agent's choice of units matters.
 */
export class Bids {
  /** Where this side's lanes begin in `forecast`, `won` and `weight`. */
  readonly side: number;
  /** Whether the forecasts are made from the items as they come. */
  learns = false;
  private damping = 0;

  constructor(
    private readonly ledger: Ledger,
    forChores: boolean,
  ) {
    const { agents } = ledger.shape;
    const length = sideLength(agents);
    this.side = forChores ? length : 0;
    for (const name of ["won", "weight"] as const)
      ledger.views[name].fill(Number.NaN, this.side + agents, this.side + length);
  }

  /** By agent. Valid until the ledger changes shape. */
  view(name: "forecast" | "won" | "weight"): Float64Array {
    return this.ledger.views[name].subarray(this.side, this.side + this.ledger.shape.agents);
  }

  /** Without a forecast, each agent expects an even share of what they have seen so far. */
  open(damping: number, forecast?: ArrayLike<number>): void {
    const { agents } = this.ledger.shape;
    this.learns = !forecast;
    this.damping = forecast ? damping : damping / agents;
    if (forecast) this.view("forecast").set(forecast);
    for (let agent = 0; agent < agents; agent++) this.setWon(agent, 0);
  }

  /** Takes everybody's bid for a staged item, and returns the highest bidder, or NONE. */
  take(index: number): number {
    if (this.learns) this.observe(index);
    return this.ledger.kernel.bid(index, this.side);
  }

  /** Adds a staged item to the forecasts. */
  observe(index: number): void {
    this.ledger.kernel.observe(index, this.side, this.damping);
  }

  /** Strikes out an agent's bid, and returns the highest bidder that is left, or NONE. */
  passOver(agent: number): number {
    this.ledger.views.bids[agent] = Number.NaN;
    return this.ledger.kernel.highestBidder();
  }

  wonBy(agent: number): number {
    return this.ledger.views.won[this.side + agent];
  }

  setWon(agent: number, amount: number): void {
    const { won, weight, forecast } = this.ledger.views;
    const at = this.side + agent;
    won[at] = amount;
    weight[at] = weightOf(amount, forecast[at], this.damping, this.side);
  }
}
