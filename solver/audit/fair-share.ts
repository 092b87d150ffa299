import type { Setting } from "../model/problem.js";

/**
 * What an agent's part of every item is worth by `row`, their values, times `weights`, the sum of all weights. Of a good
 * it is their part of all that may be given, best first while their load and caps last. Of any other item it is their
 * part of what must be given, and more of the least bad up to their minimum load. Nobody's part is more than one seat.
 * Parts are counted in 1 / `weights` of a unit, so whole weights keep the sum exact.
 */
export function weighedShare(
  { units, rules }: Setting,
  agent: number,
  row: Float64Array,
  weight: number,
  weights: number,
): number {
  const partOf = (item: number, count: number): number =>
    rules.hasSeats(item) ? Math.min(weight * count, weights) : weight * count;
  const offered = (item: number): number => partOf(item, units.copiesOf(item));
  const owed = (item: number): number =>
    row[item] > 0 ? 0 : partOf(item, Math.min(rules.minGiven(item), units.copiesOf(item)));
  let [burden, owedCount, goods, goodsCount] = [0, 0, 0, 0];
  for (let item = 0; item < row.length; item++) {
    const part = row[item] > 0 ? offered(item) : owed(item);
    if (row[item] > 0) {
      goods += part * row[item];
      goodsCount += part;
    } else {
      burden += part * row[item];
      owedCount += part;
    }
  }
  let room = rules.maxLoad(agent) * weights;
  let wanting = rules.minLoad(agent) * weights - owedCount;
  if (goodsCount <= room && goodsCount >= wanting && rules.categories.length === 0) return burden + goods;

  const caps = rules.categories.map((_, category) => rules.capOf(category, agent) * weights);
  let share = burden;
  for (const item of Array.from(row.keys()).sort((a, b) => row[b] - row[a])) {
    let part: number;
    if (row[item] > 0) {
      part = Math.min(offered(item), room);
      for (const category of rules.categoriesOf(item)) part = Math.min(part, caps[category]);
      for (const category of rules.categoriesOf(item)) caps[category] -= part;
      room -= part;
    } else part = rules.allows(agent, item) ? Math.max(0, Math.min(offered(item) - owed(item), wanting)) : 0;
    wanting -= part;
    share += part * row[item];
  }
  return share;
}
