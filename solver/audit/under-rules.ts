// The audit of additive valuations under loads, seats, caps, weights and payments. It holds a few rows of the table at a
// time, and nothing for each pair. Rules only lower what a bundle is worth to another, so plain sums rule most pairs out.

import type { Problem } from "../model/problem.js";
import { TOLERANCE } from "../model/scale.js";
import { eachBundle, eachItem } from "../model/table-rows.js";
import { Comparer } from "./comparison.js";
import { FairShares } from "./fair-share.js";
import { type Audit, type Bundles, blankStandings, holdersByItem, less } from "./standings.js";
import { Terms } from "./terms.js";

export function auditUnderRules(problem: Problem, bundles: Bundles): Audit {
  const { table } = problem;
  const terms = new Terms(problem, bundles);
  const { scale, weights, allWeight, paid, cash, unit } = terms;
  const standings = blankStandings(bundles.length);
  const { own, stretched, slack, whole, lessOne, lessAny } = standings;
  const comparer = new Comparer(problem, bundles, terms, standings);
  const outlook = outlookOf(problem, bundles, terms);

  for (const [agent, bundle] of bundles.entries()) {
    for (const item of bundle) own[agent] += terms.value(agent, item);
    whole[agent] = lessOne[agent] = lessAny[agent] = own[agent];
    stretched[agent] = own[agent] + Math.max(outlook.bestLacking[agent], comparer.owned[agent].worst);
  }
  if (!terms.exact) {
    slack.fill(paid.reduce((most, amount) => Math.max(most, Math.abs(amount)), 0));
    eachItem(table, scale, (values) => raiseToSizes(slack, values));
    eachBundle(table, scale, bundles, (sums) => raiseToSizes(slack, sums));
    slack.set(slack.map((size) => TOLERANCE * size));
  }
  eachBundle(table, scale, bundles, (sums, holder) => {
    const levels = terms.levels(holder, sums);
    for (let agent = nextAbove(levels, lessOne, 0); agent >= 0; agent = nextAbove(levels, lessOne, agent + 1)) {
      if (agent === holder || !comparer.mayPass(agent, holder, sums[agent], standings)) continue;
      const view = comparer.compare(agent, holder);
      whole[agent] = Math.max(whole[agent], view.whole);
      lessOne[agent] = Math.max(lessOne[agent], view.lessOne);
      lessAny[agent] = Math.max(lessAny[agent], view.lessAny);
    }
  });

  const fairShares = new FairShares(problem, terms);
  return {
    ...standings,
    total: outlook.total,
    factor: scale.factor,
    hasChores: terms.hasChores,
    shares: {
      ceilings: outlook.shared.map((value, agent) => (weights[agent] * (value + cash)) / allWeight),
      of: (agent) => (fairShares.of(agent) + weights[agent] * cash) / allWeight,
    },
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

/**
 * By agent: all the items together, the same without the chores that have seats, and the best good of which they could
 * have one more.
 */
function outlookOf(
  { table, units, rules }: Problem,
  bundles: Bundles,
  { scale, hasChores }: Terms,
): Record<"total" | "shared" | "bestLacking", Float64Array> {
  const [total, seatedChores, bestLacking] = [0, 1, 2].map(() => new Float64Array(bundles.length));
  const { starts, holders } = holdersByItem(bundles, table.items.count);
  const held = new Int32Array(bundles.length);
  eachItem(table, scale, (values, item) => {
    const copies = units.copiesOf(item);
    const most = rules.hasSeats(item) ? Math.min(1, copies) : copies;
    for (let at = starts[item]; at < starts[item + 1]; at++) held[holders[at]]++;
    addAndRaise(values, copies, total, bestLacking, held, most);
    for (let at = starts[item]; at < starts[item + 1]; at++) held[holders[at]]--;
    if (hasChores && rules.hasSeats(item))
      for (let agent = 0; agent < values.length; agent++) seatedChores[agent] += copies * Math.min(values[agent], 0);
  });
  return { total, shared: total.map((value, agent) => value - seatedChores[agent]), bestLacking };
}

/** Adds `copies` of an item to `total`, and raises `best` for those who hold fewer than `most` of it. */
function addAndRaise(
  values: Float64Array,
  copies: number,
  total: Float64Array,
  best: Float64Array,
  held: Int32Array,
  most: number,
): void {
  for (let agent = 0; agent < values.length; agent++) {
    const value = values[agent];
    total[agent] += copies * value;
    if (value > best[agent] && held[agent] < most) best[agent] = value;
  }
}

/** The first place from `from` on at which an amount is above its bar, or -1. */
function nextAbove(amounts: Float64Array, bars: Float64Array, from: number): number {
  for (let at = from; at < amounts.length; at++) if (amounts[at] > bars[at]) return at;
  return -1;
}

function raiseToSizes(sizes: Float64Array, amounts: Float64Array): void {
  for (let at = 0; at < sizes.length; at++) if (Math.abs(amounts[at]) > sizes[at]) sizes[at] = Math.abs(amounts[at]);
}
