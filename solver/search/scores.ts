// Where nobody holds two items, every goal but "least" is a sum over the pairs. These are its terms.

import { logarithm } from "../../assembly/search/arithmetic.js";
import { EVENNESS, Welfare } from "../../assembly/search/welfare.js";
import type { Scores } from "./flow/open-flow.js";
import type { Task } from "./task.js";

/** The logarithms of whole values below this are worked out once. */
const KNOWN_LOGARITHMS = 1 << 14;

/** Weights up to this many times a common unit count exactly. Larger multiples would drown the logarithms. */
const MOST_CLAIM = 10_000;

/** What only breaks ties is scaled by this, which is far below a real difference and far above rounding. */
const TIE_SHARE = 1e-7;

/** The weights as small whole numbers in the same proportion, if there are such. */
export function wholeWeights({ problem: { weights, holders } }: Task): Float64Array | undefined {
  if (!weights) return new Float64Array(holders.count).fill(1);
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
  const isWhole = (claim: number): boolean => Math.abs(claim - Math.round(claim)) < 1e-12 * claim;
  for (let top = 1; top <= MOST_CLAIM; top++) {
    if (weights.every((weight) => isWhole((weight / heaviest) * top)))
      return weights.map((weight) => Math.round((weight / heaviest) * top));
  }
  return undefined;
}

/**
 * By agent, and whole: how much it counts that they are served. Where the weights will not do, their order does, since
 * the sets of agents that a matching can serve are a matroid.
 */
export function claimsOf(task: Task): Float64Array {
  const weights = task.problem.weights as Float64Array;
  const byOrder = (): Float64Array => {
    const places = new Map([...new Set(weights.toSorted())].map((weight, place) => [weight, place + 1]));
    return weights.map((weight) => places.get(weight) as number);
  };
  return wholeWeights(task) ?? byOrder();
}

/** The values, less a share of their squares over the weights, so that of two equal totals the more even one wins. */
export function totalScores({ dense: { agents: n, byItem, scale }, magnitudes: { weights } }: Task): Scores {
  if (!scale.exact) return byItem;
  const peak = Math.max(1, scale.peak);
  // Totals of whole values differ by 1 or more, which all the ties together stay below.
  const share = 0.5 / weights.reduce((sum, weight) => sum + (peak * peak) / weight, 0);
  const factors = weights.map((weight) => share / weight);
  return (item, scores) => lessSquares(byItem.subarray(item * n), factors, scores);
}

function lessSquares(values: Float64Array, factors: Float64Array, scores: Float64Array): void {
  for (let agent = 0; agent < factors.length; agent++)
    scores[agent] = values[agent] - factors[agent] * values[agent] * values[agent];
}

/** The most weight above 0, then the best weighted product among those, then the lightest chores for the others. */
export function nashScores(task: Task): Scores {
  const { agents: n, byItem } = task.dense;
  const { weights, shares } = task.magnitudes;
  const known = new Float64Array(Math.min(KNOWN_LOGARITHMS, byItem.length));
  const units = shares.map(logarithm);
  const [lows, highs] = [shares.slice(), shares.slice()];
  for (let row = 0; row < byItem.length; row += n) widenToGoods(byItem.subarray(row), lows, highs);
  const spread = highs.reduce((sum, high, at) => sum + weights[at] * (logarithm(high) - logarithm(lows[at])), 1);
  const rewards = claimsOf(task).map((claim) => claim * spread);
  return (item, scores) => {
    for (let agent = 0, at = item * n; agent < n; agent++, at++) {
      const value = byItem[at];
      if (value <= 0) {
        scores[agent] = (10 * TIE_SHARE * value) / shares[agent];
        continue;
      }
      const isKnown = value < known.length && (value | 0) === value;
      if (isKnown && known[value | 0] === 0) known[value | 0] = logarithm(value);
      const size = isKnown ? known[value | 0] : logarithm(value);
      scores[agent] = weights[agent] * (size - units[agent]) + rewards[agent];
    }
  };
}

/** Widens each agent's range to hold their value, if that is above 0. */
function widenToGoods(values: Float64Array, lows: Float64Array, highs: Float64Array): void {
  for (let agent = 0; agent < lows.length; agent++) {
    if (values[agent] > highs[agent]) highs[agent] = values[agent];
    if (values[agent] < lows[agent] && values[agent] > 0) lows[agent] = values[agent];
  }
}

export function evennessScores({ dense: { agents: n, byItem }, magnitudes }: Task): Scores {
  const welfare = new Welfare(EVENNESS, false, magnitudes.weights, magnitudes.shares, magnitudes.peaks);
  return (item, scores) => {
    for (let agent = 0; agent < n; agent++)
      scores[agent] = welfare.score(agent, byItem[item * n + agent]) - welfare.score(agent, 0);
  };
}

/** How much less an agent envies in all than with nothing, if every unit is somebody's bundle. It overwrites `ties`. */
export function envyScores(
  { dense: { agents: n, byItem }, problem, magnitudes }: Task,
  ties: Float64Array,
): Float64Array {
  const { items, units } = problem;
  const top = ties.reduce((most, score) => Math.max(most, Math.abs(score)), Number.MIN_VALUE);
  for (let agent = 0; agent < n; agent++) {
    /** A bundle's value → how many are worth that, and then the envy of somebody who has it. */
    const envy = new Map([[0, Math.max(0, n - units.count)]]);
    for (let item = 0; item < items.count; item++)
      envy.set(byItem[item * n + agent], (envy.get(byItem[item * n + agent]) ?? 0) + units.copiesOf(item));
    let [better, sum] = [0, 0];
    for (const value of Float64Array.from(envy.keys()).sort().reverse()) {
      const count = envy.get(value) as number;
      envy.set(value, sum - better * value);
      better += count;
      sum += count * value;
    }
    for (let at = agent; at < ties.length; at += n) {
      const relief = (envy.get(0) as number) - (envy.get(byItem[at]) as number);
      ties[at] = relief / magnitudes.grains[agent] + TIE_SHARE * (ties[at] / top);
    }
  }
  return ties;
}
