import type { Division } from "./division.js";

/** A level that no division passes. Of the rules, it uses only that some seats may stay empty. */
export function ceilingOf(division: Division): number {
  const { units, values, weights, weight, cash, rules } = division;
  const n = weights.length;
  const goods: number[] = [];
  const chores: number[] = [];
  for (let place = 0, copy = 0; place < units.length; place++) {
    const item = units[place];
    copy = item === units[place - 1] ? copy + 1 : 0;
    if (values[item] > 0) goods.push(values[item]);
    else if (values[item] < 0 && copy < (rules?.minGiven(item) ?? Infinity)) chores.push(values[item]);
  }
  const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
  const allGoods = sum(goods);
  let ceiling = (allGoods + sum(chores) + (cash ?? 0)) / weight;
  if (cash !== undefined) return ceiling;

  // The k largest goods leave n − k bundles without any of them.
  const heaviest = weights.slice().sort().reverse();
  for (let k = 1, rest = allGoods, restWeight = weight; k < n; k++) {
    rest -= goods[k - 1] ?? 0;
    restWeight -= heaviest[k - 1];
    ceiling = Math.min(ceiling, Math.max(0, rest) / Math.max(restWeight, heaviest[k]));
  }
  // Some bundle has k + 1 of the kn + 1 heaviest chores.
  const running = [0];
  for (const chore of chores) running.push(running[running.length - 1] + chore);
  for (let k = 0; k * n < chores.length; k++) {
    const worth = allGoods + running[k * n + 1] - running[k * n - k];
    if (worth < 0) ceiling = Math.min(ceiling, worth / heaviest[0]);
  }
  return Math.max(...weights.map((own) => division.atMost(ceiling * own) / own));
}
