import type { Problem } from "../model/problem.js";
import type { Rules } from "../model/rules.js";
import { Scale, TOLERANCE } from "../model/scale.js";

/** One agent's task: to make a bundle for everybody so that the worst, by their own values, is as good as it can be. */
export class Division {
  /** Item → its value to the divider, times `factor`. */
  readonly values: Float64Array;
  readonly factor: number;
  /** Every unit's item, the largest in size first. Without rules, those worth 0 are left out. */
  readonly units: number[];
  /** Bundle → the weight of its holder. */
  readonly weights: Float64Array;
  readonly weight: number;
  /** Scaled. Money can be cut anywhere, so with it only the total counts. */
  readonly cash?: number;
  /** Differences up to this are ties; 0 where values are whole. */
  private readonly slack: number;

  /** `rules` is absent if anybody may hold anything. */
  constructor(
    { holders, units, weights, cash }: Problem,
    row: Float64Array,
    readonly rules?: Rules,
  ) {
    const scale = new Scale();
    for (let item = 0; item < row.length; item++) scale.fit(row, item, item + 1, units.copiesOf(item));
    const values = scale.exact ? row.map((value) => scale.apply(value)) : row;
    this.values = values;
    this.factor = scale.exact ? scale.factor : 1;
    const items = [...row.keys()].filter((item) => rules || values[item] !== 0);
    items.sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]) || values[b] - values[a]);
    this.units = units.hasCopies ? units.of(items).map((unit) => units.itemOf(unit)) : items;
    this.weights = weights ?? new Float64Array(holders.count).fill(1);
    this.weight = this.weights.reduce((sum, weight) => sum + weight);
    this.cash = cash === undefined ? undefined : cash * this.factor;
    this.slack = scale.exact ? 0 : TOLERANCE * this.units.reduce((sum, item) => sum + Math.abs(values[item]), 0);
  }

  worthOf(bundle: readonly number[]): number {
    return bundle.reduce((sum, item) => sum + this.values[item], 0);
  }

  /** What the worst of bundles with these worths gives for each unit of weight. */
  levelOf(worths: readonly number[]): number {
    if (this.cash !== undefined) return worths.reduce((sum, worth) => sum + worth, this.cash) / this.weight;
    return worths.reduce((least, worth, bundle) => Math.min(least, worth / this.weights[bundle]), Infinity);
  }

  /** The least worth that is more than `worth`. */
  above(worth: number): number {
    // Dividing by a weight and multiplying again can leave a whole number just short.
    return this.slack > 0 ? worth + this.slack : Math.floor(worth + Math.min(0.5, TOLERANCE * Math.abs(worth))) + 1;
  }

  /** The most that a bundle can be worth without passing `worth`. */
  atMost(worth: number): number {
    return this.slack > 0 ? worth : this.above(worth) - 1;
  }
}
