// The audit of additive valuations under loads, seats, caps, weights and payments. It holds one agent's values at a
// time, and nothing for each pair. Rules only lower what a bundle is worth to another, so plain sums rule most pairs out.

import type { Problem } from "../model/problem.js";
import { tally } from "../model/rules.js";
import { TOLERANCE } from "../model/scale.js";
import { Comparer } from "./comparison.js";
import { weighedShare } from "./fair-share.js";
import { type Audit, type Bundles, blankStandings, less } from "./standings.js";
import { Terms } from "./terms.js";

export function auditUnderRules(problem: Problem, bundles: Bundles): Audit {
  const n = bundles.length;
  const terms = new Terms(problem, bundles);
  const { weights, allWeight, paid, cash, unit } = terms;
  const standings = blankStandings(n);
  const { own, total, stretched, slack, whole, lessOne, lessAny } = standings;
  const comparer = new Comparer(problem, bundles, terms, standings);
  const { row } = comparer;
  const shares = new Float64Array(n);
  const sums = new Float64Array(n);
  const flat = Int32Array.from(bundles.flat());
  const sizes = Int32Array.from(bundles, ({ length }) => length);
  let hasChores = false;

  for (let agent = 0; agent < n; agent++) {
    comparer.load(agent);
    sumBundles(row, flat, sizes, sums);
    whole[agent] = lessOne[agent] = lessAny[agent] = own[agent] = sums[agent];
    if (!terms.exact) slack[agent] = TOLERANCE * Math.max(largest(sums), largest(row), largest(paid));
    for (let holder = 0; holder < n; holder++) {
      if (holder === agent || terms.level(agent, holder, sums[holder]) <= own[agent]) continue;
      const view = comparer.compare(agent, holder);
      whole[agent] = Math.max(whole[agent], view.whole);
      lessOne[agent] = Math.max(lessOne[agent], view.lessOne);
      lessAny[agent] = Math.max(lessAny[agent], view.lessAny);
    }
    const outlook = outlookOf(problem, row, bundles[agent]);
    total[agent] = outlook.total;
    hasChores ||= outlook.hasChores;
    stretched[agent] = own[agent] + Math.max(outlook.bestLacking, comparer.owned[agent].worst);
    shares[agent] = (weighedShare(problem, agent, row, weights[agent], allWeight) + weights[agent] * cash) / allWeight;
  }

  return {
    ...standings,
    factor: terms.scale.factor,
    hasChores,
    shares,
    paid: bundles.payments && { amounts: paid, unit },
    unsettled: comparer.unsettled,
    view: (agent, holder) => comparer.compare(agent, holder),
    decisive(agent, holder) {
      const { item, isOwnChore = false } = comparer.compare(agent, holder);
      return item === undefined ? undefined : { item, isOwnChore };
    },
    worth: (agent, holder, without) => comparer.worth(agent, holder, less(bundles[holder], without)),
  };
}

/** `flat` is every bundle's items, one bundle after another. */
function sumBundles(row: Float64Array, flat: Int32Array, sizes: Int32Array, sums: Float64Array): void {
  for (let holder = 0, at = 0; holder < sizes.length; holder++) {
    let value = 0;
    for (const end = at + sizes[holder]; at < end; at++) value += row[flat[at]];
    sums[holder] = value;
  }
}

/** By an agent's values: all the items together, and the best good of which they could have one more. */
function outlookOf(
  { units, rules }: Problem,
  row: Float64Array,
  bundle: number[],
): { total: number; bestLacking: number; hasChores: boolean } {
  const held = tally(bundle);
  let total = 0;
  let bestLacking = 0;
  let hasChores = false;
  for (let item = 0; item < row.length; item++) {
    const copies = units.copiesOf(item);
    total += copies * row[item];
    hasChores ||= row[item] < 0;
    if (row[item] > bestLacking && (held.get(item) ?? 0) < (rules.hasSeats(item) ? Math.min(1, copies) : copies))
      bestLacking = row[item];
  }
  return { total, bestLacking, hasChores };
}

function largest(numbers: Float64Array): number {
  let most = 0;
  for (let at = 0; at < numbers.length; at++) most = Math.max(most, Math.abs(numbers[at]));
  return most;
}
