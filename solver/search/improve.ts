// The one search: from some starts, to the best allocation within the rules that its budget finds for the goal.

import type { Allocation } from "../../assembly/search/allocation.js";
import type { BundleValues } from "../../assembly/search/bundle-values.js";
import { ANY_ENVY, BEYOND_ONE, type EnvyTracker } from "../../assembly/search/envy-tracker.js";
import { CRITERIA, ENVY, OVERFLOW, UNFAIRNESS, UNSERVED, WASTE } from "../../assembly/search/incumbent.js";
import type { LocalSearch } from "../../assembly/search/local-search.js";
import { EVENNESS, PRODUCT, SUM } from "../../assembly/search/welfare.js";
import type { Goal } from "../model/instance.js";
import { TOLERANCE } from "../model/scale.js";
import { ceilingsOf, overstatementsOf, strictnessOf, twinsOf } from "./agents.js";
import { AppraisedValues } from "./appraised-values.js";
import { answerWork, coreBytes, exactWork, overtimeWork } from "./budget.js";
import { openAllocation } from "./constraints.js";
import { type Core, scriptCore, withCore } from "./engine.js";
import { fromCore, toCore } from "./largest-total.js";
import type { Task } from "./task.js";

export interface Aim {
  goal: Goal;
  /** For the local search. */
  work: number;
  /** For the exact search, as a share of what it usually gets. */
  exactness?: number;
  /** Whether any envy-free allocation will do. */
  anyWillDo?: boolean;
  /** Replaces the usual judge of fairness. */
  judge?(allocation: Allocation, bundles: BundleValues, strictness: Int32Array): EnvyTracker;
}

export interface Found {
  /** Unit → agent, or UNHELD. */
  owners: Uint16Array;
  /** Whether no allocation is better. */
  proved: boolean;
  withinCaps: boolean;
  fair: boolean;
  /** Known only for the goal "envy-free". */
  envious: boolean;
  /** How many seats go to somebody who does not want them, although no minimum needs that. */
  wasted: number;
  /** For a product: how many agents are not above 0. */
  unserved: number;
}

/** A price at which no gain is worth a quarrel. */
const PROHIBITIVE = 1e9;

/** A phase cools, and raises its price, in this many steps. */
const STEPS = 32;

/** Overtime is this many tries, each hotter than the last. */
const ROUNDS = 6;

/** The result is no worse than any start. The search itself sets out from the last. */
export function improve(task: Task, starts: Uint16Array[], aim: Aim): Found {
  const { constraints, dense, valuation } = task;
  const hasGoods = task.magnitudes.peaks.some((peak) => peak > 0);
  const twoTables = hasGoods && (dense.hasChores || aim.goal === "envy-free" || !!aim.judge);
  // With cash, payments see to EF1.
  const minded = (task.problem.cash === undefined ? BEYOND_ONE : 0) | (aim.goal === "envy-free" ? ANY_ENVY : 0);

  const run = (core: Core): Found => {
    const { call, put, read } = core;
    const allocation = openAllocation(core, constraints, dense.byItem);
    const blankMarks = new Float64Array(CRITERIA).fill(Number.MAX_VALUE);
    const [best, objective, start] = [
      put(constraints.itemOf.slice()),
      put(blankMarks),
      put(constraints.itemOf.slice()),
    ];
    const search = openSearch(core, task, aim, allocation, { hasGoods, twoTables, minded, best, objective });
    const mark = (index: number): number => read(objective, blankMarks)[index];
    const goBack = (): void => {
      if (call.arrange(allocation, best)) call.evaluate(search);
    };
    for (const owners of starts) {
      toCore(owners, constraints, read(start, constraints.itemOf));
      call.arrange(allocation, start);
      call.evaluate(search);
    }
    call.calibrate(search);

    /** The temperature falls and the price rises by these factors in all. */
    const phase = (share: number, heat: number, cooling: number, price: number, rise: number): void => {
      const [cooler, dearer] = [cooling, rise].map(stepFactor);
      for (let step = 0, temperature = heat, now = price; step < STEPS; step++, temperature *= cooler, now *= dearer) {
        call.anneal(search, (share * aim.work) / STEPS, temperature, now);
        task.report(step / STEPS);
      }
    };
    const tidy = (price: number): void => call.tidy(search, aim.work / 8 + 20 * dense.byItem.length + 1e4, price);
    // Heat helps only if there is time to cool again, which takes many tries for each unit and place.
    const heat =
      0.25 *
      Math.min(1, aim.work / (constraints.units * (2e4 + 1_500 * Math.min(constraints.agents, constraints.items))));

    // A cap that only a loss of welfare can mend needs heat, so that rises until the caps are kept.
    for (let step = 0, temperature = 0.01; constraints.crossing && step < STEPS; step++, temperature *= 1.5)
      if (call.mend(search, overtimeWork(aim.work) / STEPS, temperature)) break;

    // Welfare alone is cheap to raise, and at its highest is often fair already.
    if (!valuation && (aim.goal !== "total" || constraints.crossing)) {
      phase(0.3, heat, 0.01, 0, 1);
      call.anneal(search, 0.05 * aim.work, 0, 0);
      tidy(0);
      call.evaluate(search);
    }
    if (valuation || !call.hasNoViolations(search)) phase(0.55, heat / 2, 0.02, 0.2, 100);
    const isAmiss = (): boolean => mark(OVERFLOW) > 0 || mark(UNFAIRNESS) > 0;
    /** Marks by another measure do not compare, so the record starts again from its allocation. */
    const mind = (minded: number): void => {
      call.mind(search, minded);
      read(objective, blankMarks).fill(Number.MAX_VALUE);
      call.arrange(allocation, best);
      call.evaluate(search);
    };
    // Lesser envy would only distract from what is amiss.
    const mindsBoth = minded === (BEYOND_ONE | ANY_ENVY);
    const narrows = isAmiss() && mindsBoth;
    if (narrows) mind(BEYOND_ONE);
    for (let round = 0; round < ROUNDS && isAmiss(); round++) {
      for (let step = 0, price = 2; step < STEPS && isAmiss(); step++, price *= 1.2)
        call.anneal(search, overtimeWork(aim.work) / (ROUNDS * STEPS), round * Math.max(heat, 0.03), price);
    }
    if (narrows) mind(minded);
    goBack();
    if (mindsBoth && mark(ENVY) > 0) {
      // The last of the envy can be small beside the welfare that it buys, so this phase all but ignores welfare.
      phase(0.4, 300 * heat, 0.03, 1_000, 1);
      goBack();
    }
    call.anneal(search, 0.1 * aim.work, 0, PROHIBITIVE);
    goBack();
    tidy(PROHIBITIVE);

    const work = exactWork(constraints) * (aim.exactness ?? 1);
    const proved =
      work > 0 &&
      !!call.exhaust(
        search,
        put(ceilingsOf(task)),
        put(twinsOf(task)),
        put(overstatementsOf(task)),
        !!aim.anyWillDo,
        work,
      );
    return {
      owners: fromCore(read(best, constraints.itemOf), constraints),
      proved,
      withinCaps: mark(OVERFLOW) === 0,
      fair: !isAmiss(),
      envious: mark(ENVY) > 0,
      wasted: mark(WASTE),
      unserved: mark(UNSERVED),
    };
  };
  // The kernel cannot call back into JavaScript.
  return valuation || aim.judge
    ? run(scriptCore)
    : withCore(task.plan.engine, coreBytes(constraints, twoTables ? 2 : 1), run);
}

function openSearch(
  { call, put }: Core,
  { problem, constraints, dense, magnitudes, valuation }: Task,
  { goal, judge }: Aim,
  allocation: Allocation,
  parts: { hasGoods: boolean; twoTables: boolean; minded: number; best: Int32Array; objective: Float64Array },
): LocalSearch {
  const [weights, shares, peaks, grains] = [
    magnitudes.weights,
    magnitudes.shares,
    magnitudes.peaks,
    magnitudes.grains,
  ].map(put);
  const bundles = valuation
    ? new AppraisedValues(allocation, valuation, answerWork(problem))
    : call.newBundleValues(allocation, parts.twoTables, dense.scale.exact ? 0 : TOLERANCE / 100);
  // A part of the tolerance, which leaves the rest for rounding in the audit.
  const tolerance = dense.scale.exact && !problem.weights ? 0 : TOLERANCE / 100;
  const strictness = put(strictnessOf(constraints));
  const tracker =
    judge?.(allocation, bundles, strictness) ??
    call.newEnvyTracker(allocation, bundles, strictness, parts.minded, parts.hasGoods, weights, grains, tolerance);
  const welfare = call.newWelfare(welfareFor(goal, dense.hasChores, parts.hasGoods), weights, shares, peaks);
  return call.newLocalSearch(allocation, bundles, tracker, welfare, parts.best, parts.objective);
}

/** With chores alone nobody can be above 0, so a product would say nothing. */
export function welfareFor(goal: Goal, hasChores: boolean, hasGoods: boolean): number {
  if (goal === "total") return SUM;
  return hasChores && (goal === "envy-free" || !hasGoods) ? EVENNESS : PRODUCT;
}

/** The factor which, taken STEPS times, makes this one. Square roots are the same on every machine. */
function stepFactor(whole: number): number {
  let factor = whole;
  for (let steps = STEPS; steps > 1; steps /= 2) factor = Math.sqrt(factor);
  return factor;
}
