import { logarithm } from "./arithmetic.js";
import type { Reals } from "./machine.js";

/** The product of the values above 0, the sum of the values, or the sum of the cubes of how far each is from its best. */
export const PRODUCT: i32 = 0;
export const SUM: i32 = 1;
export const EVENNESS: i32 = 2;

/** In steering, one more agent above 0 outweighs any change in a logarithm. */
const SERVING: f64 = 100;

/** What the search raises once fairness holds: a sum over the agents of a concave function of their own value. */
export class Welfare {
  constructor(
    readonly kind: i32,
    /** By agent. They average 1. */
    readonly weights: Reals,
    /** Agent → the size of their fair share, which is the unit of their values, so that scaling them changes nothing. */
    readonly shares: Reals,
    /** Agent → the value of all their goods together. */
    readonly peaks: Reals,
  ) {}

  /** Whether the agent is left out of the product. */
  isUnserved(own: f64): bool {
    return this.kind === PRODUCT && own <= 0;
  }

  /** The size of the terms in a score, which sets how finely two scores can be told apart. */
  floor(agents: i32): f64 {
    return this.kind === PRODUCT ? 4 * agents : 0;
  }

  score(agent: i32, own: f64): f64 {
    if (this.kind === SUM) return own;
    if (this.kind === PRODUCT)
      return own > 0 ? this.weights[agent] * (logarithm(own) - logarithm(this.shares[agent])) : 0;
    const gap = (this.peaks[agent] - own) / this.shares[agent];
    return -this.weights[agent] * gap * gap * gap;
  }

  /** Decides between equal scores: for the more even sum, and for the lighter burden on those left out of a product. */
  tieScore(agent: i32, own: f64): f64 {
    if (this.kind === SUM) return (-own * own) / this.weights[agent];
    return this.isUnserved(own) ? own / this.shares[agent] : 0;
  }

  /** How fast the score rises with the agent's own value. */
  slope(agent: i32, own: f64): f64 {
    if (this.kind === SUM) return 1;
    if (this.kind === PRODUCT) return own > 0 ? this.weights[agent] / own : (SERVING * SERVING) / this.shares[agent];
    const gap = (this.peaks[agent] - own) / this.shares[agent];
    return (3 * this.weights[agent] * gap * gap) / this.shares[agent];
  }

  /** Roughly what a change of own value adds, ties included. It is cheap, and between two agents its sign is right. */
  gain(agent: i32, from: f64, to: f64): f64 {
    if (this.kind === PRODUCT && from > 0 && to > 0) {
      const t = (to - from) / (to + from);
      return this.weights[agent] * t * (2 + 0.6667 * t * t);
    }
    if (this.kind === SUM) return (to - from) * (1 - (1e-5 * (to + from)) / (this.weights[agent] * this.shares[agent]));
    return this.level(agent, to) - this.level(agent, from);
  }

  private level(agent: i32, own: f64): f64 {
    if (this.isUnserved(own)) return this.tieScore(agent, own);
    const score = this.score(agent, own);
    return this.kind === PRODUCT ? SERVING + Math.max(score, -SERVING / 2) : score;
  }
}
