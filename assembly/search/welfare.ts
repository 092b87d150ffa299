import { logarithm, NONE } from "./arithmetic.js";
import type { Reals } from "./machine.js";
import { BETTER_OFF, EVEN_VALUES, SERVING } from "./settings.js";

/** The weighted product of the values above 0: Nash welfare. */
export const PRODUCT: i32 = 0;
export const SUM: i32 = 1;
/** Less the sum of the cubes of how far each agent is from their best, for where a product would say nothing. */
export const EVENNESS: i32 = 2;
/** The lowest value for each unit of weight, then the next lowest, and so on. */
export const LEXIMIN: i32 = 3;

/** What the search raises once fairness holds. But for leximin, it is a sum of concave scores of the agents' own values. */
export class Welfare {
  /** For leximin's slopes: the lowest level, and the size of a usual item in levels. */
  lowestLevel: f64 = 0;
  usualItem: f64 = 1;

  constructor(
    readonly kind: i32,
    /** Whether as much weight as can be must be above 0, before anything else counts. */
    readonly servesFirst: bool,
    /** By agent. They average 1. */
    readonly weights: Reals,
    /** Agent → the size of their fair share, which is the unit of their values, so that scaling them changes nothing. */
    readonly shares: Reals,
    /** Agent → the value of all their goods together. */
    readonly peaks: Reals,
  ) {}

  isUnserved(own: f64): bool {
    return this.servesFirst && own <= 0;
  }

  /** An agent's term of the sum. Leximin has none. */
  score(agent: i32, own: f64): f64 {
    if (this.kind === SUM) return own;
    if (this.kind === LEXIMIN || this.isUnserved(own)) return 0;
    if (this.kind === PRODUCT) return this.weights[agent] * (logarithm(own) - logarithm(this.shares[agent]));
    const gap = (this.peaks[agent] - own) / this.shares[agent];
    return -this.weights[agent] * gap * gap * gap;
  }

  /** Decides between equal scores: for the more even sum, and for the lighter burden on those left out of a product. */
  tieScore(agent: i32, own: f64): f64 {
    if (this.kind === SUM) return (-own * own) / this.weights[agent];
    return this.isUnserved(own) ? own / this.shares[agent] : 0;
  }

  /** How fast the score rises with the agent's own value. Under leximin it falls away from the worst off. */
  slope(agent: i32, own: f64): f64 {
    const weight = this.weights[agent];
    if (this.kind === SUM) return 1;
    if (this.kind === PRODUCT) return own > 0 ? weight / own : (weight * SERVING * SERVING) / this.shares[agent];
    if (this.kind === LEXIMIN) {
      const lead = 1 + Math.max(own / weight - this.lowestLevel, 0) / this.usualItem;
      return 1 / (weight * lead * lead);
    }
    const gap = (this.peaks[agent] - own) / this.shares[agent];
    return (3 * weight * gap * gap) / this.shares[agent];
  }

  /** For a change between two agents, `gain` is above 0 only if the changes in value times these add up to more than 0. */
  tangent(agent: i32, own: f64, other: i32, otherOwn: f64): f64 {
    if (this.kind === SUM) return this.evenness(agent, 2 * own);
    if (this.kind !== LEXIMIN) return this.slope(agent, own);
    return (this.level(agent, own) <= this.level(other, otherOwn) ? 1 : BETTER_OFF) / this.weights[agent];
  }

  /**
   * Roughly what it adds, ties included, that the values of `a` and of `b`, who may be NONE, change. It is cheap, and only
   * steers: the incumbent compares exactly.
   */
  gain(a: i32, fromA: f64, toA: f64, b: i32, fromB: f64, toB: f64): f64 {
    if (this.kind !== LEXIMIN) return this.gainOf(a, fromA, toA) + (b === NONE ? 0 : this.gainOf(b, fromB, toB));
    if (b === NONE) return this.level(a, toA) - this.level(a, fromA);
    return (
      worseOffFirst(this.level(a, toA), this.level(b, toB)) - worseOffFirst(this.level(a, fromA), this.level(b, fromB))
    );
  }

  private gainOf(agent: i32, from: f64, to: f64): f64 {
    if (this.kind === SUM) return (to - from) * this.evenness(agent, to + from);
    if (this.kind !== PRODUCT) return this.score(agent, to) - this.score(agent, from);
    if (from <= 0 || to <= 0) return this.servedScore(agent, to) - this.servedScore(agent, from);
    // The first two terms of the logarithm's series.
    const t = (to - from) / (to + from);
    return this.weights[agent] * t * (2 + (2 * t * t) / 3);
  }

  private evenness(agent: i32, twiceOwn: f64): f64 {
    return 1 - (EVEN_VALUES * twiceOwn) / (this.weights[agent] * this.shares[agent]);
  }

  private servedScore(agent: i32, own: f64): f64 {
    const reward = SERVING * this.weights[agent];
    return own <= 0 ? this.tieScore(agent, own) : reward + Math.max(this.score(agent, own), -reward / 2);
  }

  /** Of those who have nothing, the heavier are worse off. */
  private level(agent: i32, own: f64): f64 {
    return this.isUnserved(own) ? -this.weights[agent] * this.usualItem : own / this.weights[agent];
  }
}

function worseOffFirst(one: f64, other: f64): f64 {
  return Math.min(one, other) + BETTER_OFF * Math.max(one, other);
}
