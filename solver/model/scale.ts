/** Where values run as doubles, differences below this share of the amounts compared count as ties. */
export const TOLERANCE = 1e-12;

/** A double holds any 15 decimal digits, and any whole number up to 2^53. */
const LARGEST_DECIMAL = 1e15;
const LARGEST_FACTOR = 1e22;

/**
 * The power of ten that makes every value so far whole, so that sums and comparisons are exact. It is found item by
 * item, and so is the same whether the items come all at once or in batches.
 */
export class Scale {
  factor = 1;
  /** False from the first item that cannot be made whole, or whose totals could pass 2^53. */
  exact = true;
  /** The sum of each item's largest scaled size, which bounds every total. */
  mass = 0;
  /** The largest scaled size of any value. */
  peak = 0;
  /** The sum of each item's highest scaled value, where its user keeps that. It rises with the factor. */
  highs = 0;

  /** Counts `times` items whose largest size is `peak`, if totals stay exact with `rise` times the factor. */
  take(peak: number, times: number, rise = 1): boolean {
    if (!this.exact) return true;
    const factor = this.factor * rise;
    const scaled = Math.round(peak * factor);
    const mass = this.mass * rise + scaled * times;
    if (mass > Number.MAX_SAFE_INTEGER || (factor > 1 && scaled > LARGEST_DECIMAL)) return false;
    this.factor = factor;
    this.mass = mass;
    this.peak = Math.max(this.peak * rise, scaled);
    this.highs *= rise;
    return true;
  }

  /** Takes one item's finite values. Returns the number by which amounts scaled earlier must be multiplied. */
  fit(values: Float64Array, from: number, to: number, times = 1): number {
    if (!this.exact) return 1;
    let rise = 1;
    while (this.factor * rise <= LARGEST_FACTOR && !areWhole(values, from, to, this.factor * rise)) rise *= 10;
    let peak = 0;
    for (let at = from; at < to; at++) if (Math.abs(values[at]) > peak) peak = Math.abs(values[at]);
    this.exact = this.factor * rise <= LARGEST_FACTOR && this.take(peak, times, rise);
    return this.exact ? rise : 1;
  }

  apply(value: number): number {
    return (this.exact ? Math.round(value * this.factor) : value * this.factor) + 0;
  }

  /** For values that have been fitted, and so lie next to whole numbers. There flooring is faster than rounding. */
  applyToAll(values: Float64Array): void {
    const { factor, exact } = this;
    for (let at = 0; factor > 1 && at < values.length; at++)
      values[at] = exact ? Math.floor(values[at] * factor + 0.5) : values[at] * factor;
  }
}

function areWhole(values: Float64Array, from: number, to: number, factor: number): boolean {
  for (let at = from; at < to; at++) {
    const value = values[at];
    if (factor === 1 ? Math.floor(value) !== value : Math.round(value * factor) / factor !== value) return false;
  }
  return true;
}
