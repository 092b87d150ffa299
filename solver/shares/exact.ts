// Branch and bound. Units are placed largest first, and a branch ends once what is left cannot lift every bundle above
// the best level so far.

import { tally } from "../model/rules.js";
import type { Division } from "./division.js";

/** The search goes a call deeper for each unit, and past this many it never ends within its budget. */
const MOST_UNITS = 500;

/** The best level found, which is no less than `floor`, and whether it is proved to be the best. */
export function searchLevel(
  division: Division,
  floor: number,
  ceiling: number,
  budget: number,
): { level: number; proved: boolean } {
  const { values, weights, weight, cash, rules } = division;
  if (floor >= ceiling || division.units.length > MOST_UNITS) return { level: floor, proved: floor >= ceiling };
  const n = weights.length;
  const bundles = Array.from(weights, (_, bundle) => [...(rules?.assigned.get(bundle) ?? [])]);
  const worths = bundles.map((bundle) => division.worthOf(bundle));
  const kinds = kindsOf(division);
  const { items, optional } = unitsToPlace(division, bundles.flat());
  /** From each unit on: the worth of the goods, and the most that all can add together. */
  const goods = new Float64Array(items.length + 1);
  const net = goods.slice();
  for (let unit = items.length - 1; unit >= 0; unit--) {
    const value = values[items[unit]];
    goods[unit] = goods[unit + 1] + Math.max(0, value);
    net[unit] = net[unit + 1] + (optional[unit] ? Math.max(0, value) : value);
  }

  let level = floor;
  let work = 0;
  /** What each bundle, and all together, must be worth to pass the level. */
  let needs: Float64Array;
  let needed: number;
  const aim = (): void => {
    needs = weights.map((own) => (cash === undefined ? division.above(level * own) : -Infinity));
    needed = cash === undefined ? needs.reduce((sum, need) => sum + need) : division.above(level * weight - cash);
  };

  const canPass = (unit: number): boolean => {
    let total = net[unit];
    let lacking = 0;
    let unfilled = 0;
    for (let bundle = 0; bundle < n; bundle++) {
      total += worths[bundle];
      lacking += Math.max(0, needs[bundle] - worths[bundle]);
      if (rules) unfilled += Math.max(0, rules.minLoad(bundle) - bundles[bundle].length);
    }
    return total >= needed && lacking <= goods[unit] && unfilled <= items.length - unit;
  };

  const mayAdd = (bundle: number, item: number): boolean => {
    if (!rules) return true;
    const held = bundles[bundle];
    const hasRoom = (category: number): boolean =>
      held.filter((other) => rules.categoriesOf(other).includes(category)).length < rules.capOf(category, bundle);
    work += held.length * rules.categoriesOf(item).length;
    return (
      rules.allows(bundle, item) &&
      held.length < rules.maxLoad(bundle) &&
      !(rules.hasSeats(item) && held.includes(item)) &&
      rules.categoriesOf(item).every(hasRoom)
    );
  };

  /** Whether an earlier bundle, from `first` on, would lead to the same divisions. */
  const repeats = (bundle: number, first: number): boolean => {
    for (let other = first; other < bundle; other++) {
      const same = rules ? bundles[other].length + bundles[bundle].length === 0 : worths[other] === worths[bundle];
      if (same && kinds[other] === kinds[bundle]) return true;
    }
    return false;
  };

  /** Units that are alike go to bundles in rising order, so this one goes to none before `first`. */
  function place(unit: number, first: number): void {
    work += n + 4;
    if (!canPass(unit)) return;
    if (unit === items.length) {
      level = Math.max(level, division.levelOf(worths));
      aim();
      return;
    }
    const item = items[unit];
    const alike = rules ? items[unit + 1] === item : values[items[unit + 1]] === values[item];
    for (let bundle = first; bundle < n && work < budget && level < ceiling; bundle++) {
      work += bundle - first;
      if (repeats(bundle, first) || !mayAdd(bundle, item)) continue;
      const before = worths[bundle];
      worths[bundle] += values[item];
      bundles[bundle].push(item);
      place(unit + 1, alike ? bundle : 0);
      bundles[bundle].pop();
      worths[bundle] = before;
    }
    if (optional[unit] && work < budget) place(unit + 1, alike ? n : 0);
  }

  aim();
  place(0, 0);
  return { level, proved: work < budget || level >= ceiling };
}

/** The units that are not assigned, and which of them are seats that may stay empty. */
function unitsToPlace({ units, rules }: Division, assigned: number[]): { items: number[]; optional: boolean[] } {
  const taken = tally(assigned);
  const items: number[] = [];
  const optional: boolean[] = [];
  for (let unit = 0, copy = 0; unit < units.length; unit++) {
    const item = units[unit];
    copy = item === units[unit - 1] ? copy + 1 : 0;
    if (copy < (taken.get(item) ?? 0)) continue;
    items.push(item);
    optional.push(copy >= (rules?.minGiven(item) ?? Infinity));
  }
  return { items, optional };
}

/** Bundle → a number that it shares with those whose holders have the same weight and rules. */
function kindsOf({ weights, rules, units }: Division): number[] {
  const kinds = new Map<string, number>();
  return Array.from(weights, (weight, agent) => {
    const own = rules && [
      rules.minLoad(agent),
      rules.maxLoad(agent),
      rules.categories.map((_, category) => rules.capOf(category, agent)),
      units.filter((item) => !rules.allows(agent, item)),
    ];
    const key = JSON.stringify([weight, own]);
    if (!kinds.has(key)) kinds.set(key, agent);
    return kinds.get(key) as number;
  });
}
