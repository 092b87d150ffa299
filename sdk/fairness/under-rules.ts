// The audit of additive valuations under loads, seats, caps, weights and payments. It holds one agent's values at a
// time, and nothing for each pair. Rules only lower what a bundle is worth to another, so plain sums rule most pairs out.

import type { Problem } from "../model/problem.js";
import { Scale, TOLERANCE } from "../model/scale.js";
import { checkItem, copyBlock } from "../model/table.js";
import { weighedShare } from "./fair-share.js";
import { Holdable, limitsPassed } from "./holdable.js";
import { type Audit, type Bundles, blankStandings, type Decisive, less, VIEWS, type View } from "./standings.js";

/** The steps that all searches among crossing categories may take together, and the fewest that one pair gets. */
const SEARCH_STEPS = 2e8;
const PAIR_STEPS = 2e4;

/** Up to this, an amount times one whole weight and divided by another compares exactly. */
const EXACT_PRODUCT = 2 ** 50;

export function auditUnderRules(problem: Problem, bundles: Bundles): Audit {
  const { table, rules, units, items, cash } = problem;
  const { payments } = bundles;
  const n = bundles.length;
  const { scale, roundingUnit } = scaleOf(problem, bundles);
  const [weights, wholeWeights] = wholeIfPossible(problem.weights ?? new Float64Array(n).fill(1));
  const allWeight = sum(weights);
  const paid = payments?.map((payment) => scale.apply(payment)) ?? new Float64Array(n);
  const allCash = cash === undefined ? sum(paid) : scale.apply(cash);
  const unit = payments ? roundingUnit : 0;
  const exact = scale.exact && (!problem.weights || (wholeWeights && scale.mass * allWeight < EXACT_PRODUCT));
  const steps = Math.max(PAIR_STEPS, SEARCH_STEPS / (n * n));

  const standings = blankStandings(n);
  const { own, slack } = standings;
  const shares = new Float64Array(n);
  const unsettled = new Set<keyof View>();
  /** By agent: the extremes of their own bundle. */
  const owned: Extremes[] = [];
  let hasChores = false;

  const row = new Float64Array(items.count);
  let inRow = -1;
  const valueFor = (agent: number, item: number): number =>
    agent === inRow ? row[item] : scale.apply(table.at(agent, item));

  /** What an agent's own items must be worth to be level with a holder whose items they value at `amount`. */
  function level(agent: number, holder: number, amount: number): number {
    const theirs = amount + paid[holder];
    return (weights[agent] === weights[holder] ? theirs : (theirs * weights[agent]) / weights[holder]) - paid[agent];
  }

  /** The goods of a bundle, if an agent could not hold them all. */
  function trimmed(agent: number, bundle: number[]): Holdable | undefined {
    if (bundle.length <= rules.maxLoad(agent) && rules.categories.length === 0) return undefined;
    const goods = bundle.filter((item) => valueFor(agent, item) > 0);
    const passed = limitsPassed(rules, agent, goods);
    return passed.size > 0 ? new Holdable(rules, goods, (item) => valueFor(agent, item), passed, steps) : undefined;
  }

  function compare(agent: number, holder: number): View & { decisive?: Decisive } {
    const mine = owned[agent];
    const viewOf = (whole: number, rest: number, most: number, item?: number): ReturnType<typeof compare> => {
      // Rounding the payments can leave this much envy.
      const tie = own[agent] + slack[agent] + unit * Math.max(1, weights[agent] / weights[holder]);
      const beyondRounding = (amount: number): number =>
        unit && amount <= tie ? Math.min(amount, own[agent]) : amount;
      const [levelled, lessGood] = [level(agent, holder, whole), level(agent, holder, rest)];
      const isOwnChore = levelled - mine.worst < lessGood;
      const decisive = isOwnChore ? mine.worstItem : item;
      const lessOne = Math.min(lessGood, levelled - mine.worst);
      return {
        whole: beyondRounding(levelled),
        lessOne: beyondRounding(lessOne),
        lessAny: beyondRounding(Math.max(lessOne, level(agent, holder, most), levelled - mine.lightest)),
        decisive: decisive === undefined ? undefined : { item: decisive, isOwnChore },
      };
    };
    const { goods, chores, best, bestItem, least } = extremesOf(bundles[holder], agent, valueFor);
    const value = goods + chores;
    const plain = viewOf(value, value - best, value - least, bestItem);
    const part = holder === agent ? undefined : trimmed(agent, bundles[holder]);
    if (!part) return plain;
    const held = part.best();
    const rest = part.lessOne(held);
    for (const key of VIEWS) if (!part.settled && plain[key] > own[agent] + slack[agent]) unsettled.add(key);
    // Some good lies outside the best part, and removing that one changes nothing.
    return viewOf(held + chores, rest.value + chores, held + chores, rest.item);
  }

  const sums = new Float64Array(n);
  const held = new Int32Array(items.count);
  const flat = Int32Array.from(bundles.flat());
  const sizes = Int32Array.from(bundles, ({ length }) => length);
  const largestPayment = largest(paid, allCash);
  for (let agent = 0; agent < n; agent++) {
    for (let item = 0; item < row.length; item++) row[item] = scale.apply(table.at(agent, item));
    inRow = agent;
    sumBundles(row, flat, sizes, sums);
    own[agent] = sums[agent];
    owned[agent] = extremesOf(bundles[agent], agent, valueFor);
    if (!exact) slack[agent] = TOLERANCE * largest(sums, largest(row, largestPayment));
    shares[agent] =
      (weighedShare(problem, agent, row, weights[agent], allWeight) + weights[agent] * allCash) / allWeight;

    let step = owned[agent].worst;
    let total = 0;
    for (const item of bundles[agent]) held[item]++;
    for (let item = 0; item < row.length; item++) {
      const copies = units.copiesOf(item);
      total += copies * row[item];
      hasChores ||= row[item] < 0;
      if (row[item] > step && held[item] < (rules.hasSeats(item) ? Math.min(1, copies) : copies)) step = row[item];
    }
    for (const item of bundles[agent]) held[item] = 0;
    standings.total[agent] = total;
    standings.stretched[agent] = own[agent] + step;

    let [whole, lessOne, lessAny] = [own[agent], own[agent], own[agent]];
    for (let holder = 0; holder < n; holder++) {
      if (holder === agent || level(agent, holder, sums[holder]) <= own[agent]) continue;
      const view = compare(agent, holder);
      whole = Math.max(whole, view.whole);
      lessOne = Math.max(lessOne, view.lessOne);
      lessAny = Math.max(lessAny, view.lessAny);
    }
    standings.whole[agent] = whole;
    standings.lessOne[agent] = lessOne;
    standings.lessAny[agent] = lessAny;
  }

  return {
    ...standings,
    factor: scale.factor,
    hasChores,
    shares,
    paid: payments && { amounts: paid, unit },
    unsettled,
    view: compare,
    decisive: (agent, holder) => compare(agent, holder).decisive,
    worth(agent, holder, without) {
      const bundle = less(bundles[holder], without);
      const { goods, chores } = extremesOf(bundle, agent, valueFor);
      return chores + ((holder === agent ? undefined : trimmed(agent, bundle)?.best()) ?? goods);
    },
  };
}

/** A bundle's goods and chores in sum, the values of its best and least good, and the costs of its extreme chores. */
interface Extremes extends Record<"goods" | "chores" | "best" | "least" | "worst" | "lightest", number> {
  bestItem?: number;
  worstItem?: number;
}

function extremesOf(bundle: number[], agent: number, valueFor: (agent: number, item: number) => number): Extremes {
  let [goods, chores, best, least, worst, lightest] = [0, 0, 0, Infinity, 0, Infinity];
  let bestItem: number | undefined;
  let worstItem: number | undefined;
  for (const item of bundle) {
    const value = valueFor(agent, item);
    if (value > 0) {
      goods += value;
      least = Math.min(least, value);
      if (value > best) [best, bestItem] = [value, item];
    } else if (value < 0) {
      chores += value;
      lightest = Math.min(lightest, -value);
      if (-value > worst) [worst, worstItem] = [-value, item];
    }
  }
  return { goods, chores, best, bestItem, least, worst, worstItem, lightest };
}

/** `flat` is every bundle's items, one bundle after another. */
function sumBundles(row: Float64Array, flat: Int32Array, sizes: Int32Array, sums: Float64Array): void {
  for (let holder = 0, at = 0; holder < sizes.length; holder++) {
    let value = 0;
    for (const end = at + sizes[holder]; at < end; at++) value += row[flat[at]];
    sums[holder] = value;
  }
}

/** Checks every value. The scale makes payments whole too; `roundingUnit` is a scaled hundredth, or a finer decimal. */
function scaleOf({ table, units, cash = 0 }: Problem, bundles: Bundles): { scale: Scale; roundingUnit: number } {
  const [n, m] = [table.agents.count, table.items.count];
  const given = new Int32Array(m);
  for (const bundle of bundles) for (const item of bundle) given[item]++;
  const scale = new Scale();
  const values = new Float64Array(n * Math.min(m, 64));
  for (let first = 0; first < m; first += 64) {
    const count = Math.min(64, m - first);
    const bad = copyBlock(table.block(first, count), n, values);
    if (bad >= 0) checkItem(table, first + bad);
    for (let index = 0, item = first; index < count; index++, item++)
      scale.fit(values, index * n, (index + 1) * n, Math.max(units.copiesOf(item), given[item]));
  }
  const parts = Math.max(100, scale.exact ? scale.factor : 1, wholeFactor(Float64Array.of(cash)));
  scale.fit(Float64Array.of(cash), 0, 1);
  if (bundles.payments) scale.fit(bundles.payments, 0, n, 2);
  if (!scale.exact) scale.factor = 1;
  return { scale, roundingUnit: scale.factor / parts };
}

/** The power of ten that makes all these whole, or 0. */
function wholeFactor(numbers: Float64Array): number {
  const scale = new Scale();
  scale.fit(numbers, 0, numbers.length);
  return scale.exact ? scale.factor : 0;
}

function wholeIfPossible(weights: Float64Array): [Float64Array, boolean] {
  const factor = wholeFactor(weights);
  return [factor ? weights.map((weight) => Math.round(weight * factor)) : weights, factor > 0];
}

function sum(numbers: Float64Array): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** The largest size among these and one more. */
function largest(numbers: Float64Array, other: number): number {
  let most = Math.abs(other);
  for (let at = 0; at < numbers.length; at++) most = Math.max(most, Math.abs(numbers[at]));
  return most;
}
