import { measure } from "../model/measure.js";
import type { Problem } from "../model/problem.js";
import { timesGiven } from "../model/rules.js";
import { Scale } from "../model/scale.js";
import type { Bundles } from "./standings.js";

/** Up to this, an amount times one whole weight and divided by another compares exactly. */
const EXACT_PRODUCT = 2 ** 50;

/** The terms on which bundles are compared: one scale for values and money, and weights that are whole if they can be. */
export class Terms {
  readonly scale: Scale;
  readonly hasChores: boolean;
  /** Whether comparisons need no tolerance. */
  readonly exact: boolean;
  readonly weights: Float64Array;
  readonly allWeight: number;
  /** Scaled: what each receives, what all should together, and the unit of rounding, which is 0 without payments. */
  readonly paid: Float64Array;
  readonly cash: number;
  readonly unit: number;
  /** Absent where neither weights nor payments change any amount. */
  private readonly levelled?: Float64Array;

  constructor(
    private readonly problem: Problem,
    bundles: Bundles,
  ) {
    const { payments } = bundles;
    const n = bundles.length;
    const given = timesGiven(problem.items, bundles);
    const { scale, firstChore } = measure(problem.table, (item) => Math.max(problem.units.copiesOf(item), given[item]));
    const cash = Float64Array.of(problem.cash ?? 0);
    const partsOfOne = Math.max(100, scale.exact ? scale.factor : 0, wholeFactor(cash));
    scale.fit(cash, 0, 1);
    if (payments) scale.fit(payments, 0, n, 2);
    if (!scale.exact) scale.factor = 1;
    this.scale = scale;
    this.hasChores = firstChore !== undefined;
    this.paid = payments?.map((payment) => scale.apply(payment)) ?? new Float64Array(n);
    this.cash = problem.cash === undefined ? sum(this.paid) : scale.apply(problem.cash);
    this.unit = payments ? scale.factor / partsOfOne : 0;

    const weights = problem.weights ?? new Float64Array(n).fill(1);
    const factor = wholeFactor(weights);
    this.weights = factor ? weights.map((weight) => Math.round(weight * factor)) : weights;
    this.allWeight = sum(this.weights);
    if (payments || problem.weights) this.levelled = new Float64Array(n);
    this.exact = scale.exact && (!problem.weights || (factor > 0 && scale.mass * this.allWeight < EXACT_PRODUCT));
  }

  /** Scaled. */
  value(agent: number, item: number): number {
    return this.scale.apply(this.problem.table.at(agent, item));
  }

  /** What an agent's own items must be worth for them to be level with a holder whose items they value at `amount`. */
  level(agent: number, holder: number, amount: number): number {
    const { weights, paid } = this;
    const theirs = amount + paid[holder];
    return (weights[agent] === weights[holder] ? theirs : (theirs * weights[agent]) / weights[holder]) - paid[agent];
  }

  /** The same for every agent at once. It is valid until the next call. */
  levels(holder: number, amounts: Float64Array): Float64Array {
    const { levelled } = this;
    if (!levelled) return amounts;
    for (let agent = 0; agent < amounts.length; agent++) levelled[agent] = this.level(agent, holder, amounts[agent]);
    return levelled;
  }

  /** The envy that rounding the payments can leave: one unit to the lighter of the two. */
  rounding(agent: number, holder: number): number {
    const weighed = this.unit * Math.max(this.weights[agent], this.weights[holder]);
    // Exact amounts times a weight are whole, so a bar between two wholes is safe from the rounding of this division.
    return (this.exact ? Math.floor(weighed) + 0.5 : weighed) / this.weights[holder];
  }
}

/** The power of ten that makes all these whole, or 0. */
function wholeFactor(numbers: Float64Array): number {
  const scale = new Scale();
  scale.fit(numbers, 0, numbers.length);
  return scale.exact ? scale.factor : 0;
}

function sum(numbers: Float64Array): number {
  return numbers.reduce((total, number) => total + number, 0);
}
