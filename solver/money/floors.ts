// The lowest payment that each agent may get. Like all payments here, it is an extra: the amount for each unit of their
// weight, beyond an even split of the cash. Extras times weights sum to 0.

/** What the payments must keep to, on the scale of the values. */
export interface Purse {
  cash: number;
  /** By agent, or Infinity. Together they cover a bill. */
  maxPayments?: Float64Array;
  /** Whether the bill is for rooms. */
  isRent?: boolean;
}

/**
 * Nobody pays past their limit, and nobody ends worse off than with no goods, all the chores, and an even part of a bill.
 * The second holds by itself where there is no envy. An even split within the limits keeps both, so some payments always do.
 */
export class Floors {
  /** By agent, for the allocation last `set`. */
  readonly extras: Float64Array;
  /** The cash for each unit of weight. */
  readonly even: number;
  /** By agent, as extras: their limit, and their part of a bill. */
  readonly limits: Float64Array;
  private readonly parts: Float64Array;

  constructor(
    private readonly weights: Float64Array,
    { cash, maxPayments }: Purse,
  ) {
    this.even = cash / weights.reduce((sum, weight) => sum + weight);
    this.extras = new Float64Array(weights.length);
    this.limits = weights.map((weight, agent) => -(maxPayments?.[agent] ?? Infinity) / weight - this.even);
    this.parts = new Float64Array(weights.length);
    if (cash < 0) shiftBetween(this.parts, weights, this.limits);
    else this.parts.fill(-this.even);
  }

  set(views: ArrayLike<number>): void {
    const { weights, extras, limits, parts } = this;
    const n = weights.length;
    for (let agent = 0; agent < n; agent++) {
      let chores = 0;
      for (let at = agent * n; at < (agent + 1) * n; at++) chores += Math.min(0, views[at]);
      extras[agent] = Math.max(limits[agent], parts[agent] + (chores - views[agent * n + agent]) / weights[agent]);
    }
  }
}

/**
 * Adds one amount to all `extras` and clips them to the bounds, so that with their weights they sum to 0. In each round,
 * those past the bounds on the side that is passed by more are known to end there (Bitran and Hax).
 */
export function shiftBetween(
  extras: Float64Array,
  weights: Float64Array,
  lowest?: Float64Array,
  highest?: Float64Array,
): void {
  const n = extras.length;
  const isFixed = lowest || highest ? new Uint8Array(n) : undefined;
  for (let round = 0; round < n; round++) {
    let sum = 0;
    let free = 0;
    for (let agent = 0; agent < n; agent++) {
      sum += weights[agent] * extras[agent];
      if (!isFixed?.[agent]) free += weights[agent];
    }
    let below = 0;
    let above = 0;
    for (let agent = 0; agent < n; agent++) {
      if (isFixed?.[agent]) continue;
      extras[agent] -= sum / free;
      if (lowest) below += weights[agent] * Math.max(0, lowest[agent] - extras[agent]);
      if (highest) above += weights[agent] * Math.max(0, extras[agent] - highest[agent]);
    }
    const bounds = below > above ? lowest : highest;
    if (!bounds || !isFixed || below + above === 0) return;
    for (let agent = 0; agent < n; agent++) {
      if (isFixed[agent] || (below > above ? extras[agent] >= bounds[agent] : extras[agent] <= bounds[agent])) continue;
      extras[agent] = bounds[agent];
      isFixed[agent] = 1;
    }
  }
}
