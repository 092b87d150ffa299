import type { Setting } from "../model/problem.js";
import type { Rules } from "../model/rules.js";
import type { Terms } from "./terms.js";

/**
 * What an agent's part of every item is worth. Of a good it is their part of all that may be given, best first while their
 * load and caps last. Of any other item it is their part of what must be given, and more of the least bad up to their
 * minimum load. Nobody's part is more than one seat.
 *
 * Parts are counted in 1 / `allWeight` of a unit, so whole weights keep the sums exact.
 */
export class FairShares {
  private readonly rules: Rules;
  /** By item: how many units may be given and how many must be, and the largest part that one agent can have. */
  private readonly offered: Float64Array;
  private readonly owed: Float64Array;
  private readonly largest: Float64Array;
  /** The present agent's values. */
  private readonly row: Float64Array;
  /** What `bestWithin` chooses among. */
  private readonly values: Float64Array;
  private readonly parts: Float64Array;

  constructor(
    { items, units, rules }: Setting,
    private readonly terms: Terms,
  ) {
    this.rules = rules;
    this.row = new Float64Array(items.count);
    this.values = new Float64Array(items.count);
    this.parts = new Float64Array(items.count);
    this.offered = this.values.map((_, item) => units.copiesOf(item));
    this.owed = this.offered.map((copies, item) => Math.min(rules.minGiven(item), copies));
    this.largest = this.values.map((_, item) => (rules.hasSeats(item) ? terms.allWeight : Infinity));
  }

  /** Times `allWeight`. */
  of(agent: number): number {
    const { rules, row, offered, owed, largest, values, parts, terms } = this;
    const [weight, allWeight] = [terms.weights[agent], terms.allWeight];
    for (let item = 0; item < row.length; item++) row[item] = terms.value(agent, item);
    let [goods, goodParts, burden, owedParts, count] = [0, 0, 0, 0, 0];
    for (let item = 0; item < row.length; item++) {
      const value = row[item];
      const part = Math.min(weight * (value > 0 ? offered[item] : owed[item]), largest[item]);
      if (value > 0) {
        goods += part * value;
        goodParts += part;
        values[count] = value;
        parts[count++] = part;
      } else {
        burden += part * value;
        owedParts += part;
      }
    }
    const room = rules.maxLoad(agent) * allWeight;
    if (this.passesCaps(agent, row, weight)) [goods, goodParts] = this.withinCaps(agent, row, weight, room);
    else if (goodParts > room) [goods, goodParts] = [bestWithin(values, parts, count, room), room];

    const wanting = rules.minLoad(agent) * allWeight - owedParts - goodParts;
    if (wanting <= 0) return burden + goods;
    count = 0;
    for (let item = 0; item < row.length; item++) {
      if (row[item] > 0 || !rules.allows(agent, item)) continue;
      values[count] = row[item];
      parts[count++] = this.partOf(item, weight) - Math.min(weight * owed[item], largest[item]);
    }
    return burden + goods + bestWithin(values, parts, count, wanting);
  }

  private partOf(item: number, weight: number): number {
    return Math.min(weight * this.offered[item], this.largest[item]);
  }

  private passesCaps(agent: number, row: Float64Array, weight: number): boolean {
    return this.rules.categories.some(({ items }, category) => {
      let sum = 0;
      for (let at = 0; at < items.length; at++) if (row[items[at]] > 0) sum += this.partOf(items[at], weight);
      return sum > this.rules.capOf(category, agent) * this.terms.allWeight;
    });
  }

  /** The goods' value and their parts in all, taken greedily. */
  private withinCaps(agent: number, row: Float64Array, weight: number, room: number): [number, number] {
    const { rules } = this;
    const caps = rules.categories.map((_, category) => rules.capOf(category, agent) * this.terms.allWeight);
    const goods = Array.from(row.keys()).filter((item) => row[item] > 0);
    let [value, taken] = [0, 0];
    for (const item of goods.sort((a, b) => row[b] - row[a])) {
      let part = Math.min(this.partOf(item, weight), room - taken);
      for (const category of rules.categoriesOf(item)) part = Math.min(part, caps[category]);
      for (const category of rules.categoriesOf(item)) caps[category] -= part;
      taken += part;
      value += part * row[item];
    }
    return [value, taken];
  }
}

/** The worth of the best parts that fit in `room`, by quickselect. It overwrites both lists. */
function bestWithin(values: Float64Array, parts: Float64Array, length: number, room: number): number {
  let [worth, left] = [0, room];
  for (let count = length, seed = 1; count > 0 && left > 0; ) {
    seed = (seed * 48_271) % 0x7fffffff;
    const pivot = values[seed % count];
    let [above, aboveWorth, level] = [0, 0, 0];
    // Sums of 0s and 1s, since a branch would be mispredicted half the time.
    for (let at = 0; at < count; at++) {
      const part = parts[at] * +(values[at] > pivot);
      above += part;
      aboveWorth += part * values[at];
      level += parts[at] * +(values[at] === pivot);
    }
    const side = above > left ? 1 : -1;
    if (side < 0) {
      worth += aboveWorth + pivot * Math.min(level, left - above);
      left -= above + level;
    }
    let kept = 0;
    for (let at = 0; at < count; at++) {
      values[kept] = values[at];
      parts[kept] = parts[at];
      kept += +(side * values[at] > side * pivot);
    }
    count = kept;
  }
  return worth;
}
