import type { Dense } from "../../model/dense.js";
import { TOLERANCE } from "../../model/scale.js";

/** A gain smaller than this factor is rounding. */
export const MARGIN = 1 + TOLERANCE;

/** Stands in for a share of 0, so that one more agent above 0 outweighs any product. */
const NOTHING = 1e-150;

/**
 * What `auto` raises: for goods the product of the agents' shares (Nash welfare), and with chores their sum.
 * A share is a value divided by the size of all that agent's values, so scaling them changes nothing.
 */
export class Objective {
  /** Agent → the sum of the sizes of their values, or 1 if they value nothing. */
  readonly totals: Float64Array;
  /** How many agents value anything. */
  readonly interested: number;
  private readonly inverses: Float64Array;
  private readonly zero: number;
  private readonly sums: boolean;

  constructor(private readonly dense: Dense) {
    const { agents, values } = dense;
    const totals = new Float64Array(agents);
    for (let row = 0; row < values.length; row += agents) {
      for (let agent = 0; agent < agents; agent++) totals[agent] += Math.abs(values[row + agent]);
    }
    this.interested = totals.filter((total) => total > 0).length;
    this.totals = totals.map((total) => total || 1);
    this.inverses = this.totals.map((total) => 1 / total);
    // Taking every item out of a sum of doubles can leave a crumb.
    this.zero = dense.scale.exact ? 0 : TOLERANCE / 10;
    this.sums = dense.hasChores;
  }

  /** The part of the objective that two agents with these own values make up. Always above 0. */
  pair(a: number, ownA: number, b: number, ownB: number): number {
    const x = ownA * this.inverses[a];
    const y = ownB * this.inverses[b];
    return this.sums ? 3 + x + y : (x > this.zero ? x : NOTHING) * (y > this.zero ? y : NOTHING);
  }

  /** How fast the objective (for a product, its logarithm) rises with an agent's own value. */
  slope(agent: number, own: number): number {
    return this.sums ? this.inverses[agent] : this.inverses[agent] / Math.max(own * this.inverses[agent], NOTHING);
  }

  /** Nash welfare as a sum: an own value above 0 scores its share's logarithm, plus more than any logarithms can lose. */
  scorer(): (agent: number, own: number) => number {
    const { agents, items, values } = this.dense;
    const { totals } = this;
    let smallest = 1;
    for (let row = 0; row < values.length; row += agents) {
      for (let agent = 0; agent < agents; agent++) {
        const share = values[row + agent] / totals[agent];
        if (share > 0 && share < smallest) smallest = share;
      }
    }
    const reward = 1 - Math.min(agents, items) * logarithm(smallest);
    return (agent, own) => (own / totals[agent] > 0 ? reward + logarithm(own / totals[agent]) : -1);
  }

  shares(owners: Uint16Array): Float64Array {
    const { agents, values } = this.dense;
    const own = new Float64Array(agents);
    for (let item = 0; item < owners.length; item++) own[owners[item]] += values[item * agents + owners[item]];
    return own.map((value, agent) => value / this.totals[agent]);
  }

  prefers(owners: Uint16Array, others: Uint16Array): boolean {
    const rank = (shares: Float64Array): [number, number] => {
      if (this.sums) return [0, shares.reduce((sum, share) => sum + share, 0)];
      const positive = shares.filter((share) => share > 0);
      return [positive.length, positive.reduce((sum, share) => sum + logarithm(share), 0)];
    };
    const [count, score] = rank(this.shares(owners));
    const [otherCount, otherScore] = rank(this.shares(others));
    return count === otherCount ? score > otherScore : count > otherCount;
  }
}

/** The natural logarithm of a share. Math.log differs between browsers in its last bits; arithmetic does not. */
function logarithm(share: number): number {
  let doublings = 0;
  let x = share;
  for (; x < 0.05; x *= 16) doublings += 4;
  for (; x < Math.SQRT1_2; x *= 2) doublings++;
  const t = (x - 1) / (x + 1);
  const u = t * t;
  const tail = 1 / 11 + u * (1 / 13 + u * (1 / 15 + u * (1 / 17 + u / 19)));
  const series = 1 + u * (1 / 3 + u * (1 / 5 + u * (1 / 7 + u * (1 / 9 + u * tail))));
  return 2 * t * series - doublings * Math.LN2;
}
