// A search that is open in the core, as the host sees it.

import type { Allocation } from "../../assembly/search/allocation.js";
import type { Annealing } from "../../assembly/search/annealing.js";
import { NONE } from "../../assembly/search/arithmetic.js";
import type { BundleValues } from "../../assembly/search/bundle-values.js";
import type { Descent } from "../../assembly/search/descent.js";
import { ANY_ENVY, BEYOND_ONE, type EnvyTracker } from "../../assembly/search/envy-tracker.js";
import type { Evaluator } from "../../assembly/search/evaluator.js";
import { REVOKED, UNFAIRNESS, UNSERVED, VIOLATIONS } from "../../assembly/search/incumbent.js";
import type { Repair } from "../../assembly/search/repair.js";
import * as settings from "../../assembly/search/settings.js";
import { EVENNESS, LEXIMIN, PRODUCT, SUM } from "../../assembly/search/welfare.js";
import type { Goal } from "../model/instance.js";
import { TOLERANCE } from "../model/scale.js";
import { ceilingsOf, overstatementsOf, strictnessOf, twinsOf } from "./agents.js";
import { AppraisedValues } from "./appraised-values.js";
import { answerWork, coreBytes, descentWork, exactWork } from "./budget.js";
import { type Core, scriptCore, withCore } from "./engine.js";
import { fromCore, toCore } from "./largest-total.js";
import { openAllocation } from "./open-allocation.js";
import type { Task } from "./task.js";

export interface Aim {
  goal: Goal;
  /** For the local search. With 0, it only removes waste. */
  work: number;
  /** For the exact search, as a share of what it usually gets. */
  exactness?: number;
  /** Whether bidding, rather than annealing, raises the welfare. */
  bids?: boolean;
  /** Whether any allocation without envy or waste will do. */
  anyWillDo?: boolean;
  /** With an earlier division: the fewest pairs that the rules alone revoke. */
  leastRevoked?: number;
  /** Replaces the usual judge of fairness. */
  judge?(allocation: Allocation, bundles: BundleValues, strictness: Int32Array): EnvyTracker;
}

export interface Found {
  /** Unit → agent, or UNHELD. */
  owners: Uint16Array;
  /** Whether no allocation is better. */
  proved: boolean;
  keepsRules: boolean;
  fair: boolean;
  /** For the goal "envy-free": whether envy could not be ended without waste. */
  envious: boolean;
  /** How many seats go to somebody who does not want them, although no rule needs that. */
  wasted: number;
  /** The weight of those who are not above 0, where the goal counts it. */
  unserved: number;
}

/** Over its work, the temperature falls by the factor `cooling` and the price of envy rises by `rise`. */
export interface Schedule {
  work: number;
  temperature: number;
  cooling?: number;
  price: number;
  rise?: number;
  until?(): boolean;
}

/** A part of the audit's tolerance, which leaves the rest for its own rounding. */
const ROUNDING = TOLERANCE / 100;

/** More revocations than any instance has. */
const UNLIMITED = 2 ** 30;

/** With chores alone nobody can be above 0, so a product would say nothing. */
export function welfareFor(goal: Goal, hasChores: boolean, hasGoods: boolean): number {
  if (goal === "total" || goal === "least") return goal === "total" ? SUM : LEXIMIN;
  return hasChores && (goal === "envy-free" || !hasGoods) ? EVENNESS : PRODUCT;
}

/** Whether the search keeps what each bundle is worth to each agent, rather than add that up when it needs it. */
function storesRows({ constraints, dense }: Task): boolean {
  const { agents, units, maxLoads } = constraints;
  const isFew = (load: number): boolean => load <= settings.FEW_UNITS;
  const areSmall = maxLoads.every(isFew) || (dense.scale.exact && isFew(units / agents));
  return !areSmall || agents * Math.min(agents, units) <= settings.CACHED_VALUES;
}

export function withSearch<T>(task: Task, aim: Aim, work: (search: Search) => T): T {
  const hasGoods = task.magnitudes.peaks.some((peak) => peak > 0);
  const twoTables = hasGoods && (task.dense.hasChores || aim.goal === "envy-free" || !!aim.judge);
  const run = (core: Core): T => work(new Search(core, task, aim, hasGoods, twoTables));
  // The kernel cannot call back into JavaScript.
  if (task.valuation || aim.judge) return run(scriptCore);
  const tables = !storesRows(task) ? 0 : twoTables ? 2 : 1;
  return withCore(task.plan.engine, coreBytes(task.problem, task.constraints, tables), run);
}

export class Search {
  /** The envy that the aim counts. With cash, payments see to EF1. */
  readonly scope: number;
  /** The first temperature. Heat helps only if there is the work to cool again. */
  readonly temperature: number;
  private readonly evaluator: Evaluator;
  private readonly repair: Repair;
  private readonly annealing: Annealing;
  private readonly descent: Descent;
  private readonly start: Int32Array;
  private hasFloors = false;

  constructor(
    private readonly core: Core,
    readonly task: Task,
    readonly aim: Aim,
    hasGoods: boolean,
    twoTables: boolean,
  ) {
    const { call, put } = core;
    const { problem, constraints, dense, magnitudes, valuation } = task;
    const { agents, items, units, crossing, quotas } = constraints;
    const [weights, shares, peaks, grains] = [
      magnitudes.weights,
      magnitudes.shares,
      magnitudes.peaks,
      magnitudes.grains,
    ].map(put);
    const allocation = openAllocation(core, task);
    const bundles = valuation
      ? new AppraisedValues(allocation, valuation, answerWork(problem))
      : call.newBundleValues(allocation, twoTables, dense.scale.exact ? 0 : ROUNDING, !!aim.judge || storesRows(task));
    const tolerance = dense.scale.exact && !problem.weights ? 0 : ROUNDING;
    const strictness = put(strictnessOf(constraints));
    const tracker =
      aim.judge?.(allocation, bundles, strictness) ??
      call.newEnvyTracker(allocation, bundles, strictness, hasGoods, weights, grains, tolerance);
    const kind = welfareFor(aim.goal, dense.hasChores, hasGoods);
    const servesFirst = kind === PRODUCT || (kind === LEXIMIN && !dense.hasChores);
    this.evaluator = call.newEvaluator(
      allocation,
      bundles,
      tracker,
      call.newWelfare(kind, servesFirst, weights, shares, peaks),
    );
    this.repair = call.newRepair(this.evaluator);
    this.annealing = call.newAnnealing(this.evaluator, this.repair, crossing || quotas.length > 0);
    this.descent = call.newDescent(this.evaluator);
    this.start = put(new Int32Array(units));
    this.scope = aim.judge
      ? 0
      : (problem.cash === undefined ? BEYOND_ONE : 0) | (aim.goal === "envy-free" ? ANY_ENVY : 0);
    call.setScope(this.evaluator, this.scope);
    const coolingWork =
      units * (settings.COOLING_WORK_A_UNIT + settings.COOLING_WORK_A_PLACE * Math.min(agents, items));
    this.temperature = settings.TEMPERATURE * Math.min(1, aim.work / coolingWork);
  }

  /** One criterion of the incumbent's objective. */
  best(criterion: number): number {
    return this.core.call.bestObjective(this.evaluator, criterion);
  }

  get keepsRules(): boolean {
    return this.best(VIOLATIONS) === 0;
  }

  get isFair(): boolean {
    return this.keepsRules && this.best(UNFAIRNESS) === 0;
  }

  /** The incumbent, which must be the allocation in hand. */
  found(proved: boolean, envious: boolean): Found {
    const { call, read } = this.core;
    const { constraints } = this.task;
    const owners = fromCore(read(call.bestOwners(this.evaluator), constraints.itemOf), constraints);
    const wasted = call.unwantedSeats(this.evaluator);
    return {
      owners,
      proved,
      keepsRules: this.keepsRules,
      fair: this.isFair,
      envious,
      wasted,
      unserved: this.best(UNSERVED),
    };
  }

  /** This and the next are about the allocation in hand. */
  get breaksRules(): boolean {
    return this.core.call.brokenCounts(this.evaluator) > 0;
  }

  get hasEnvy(): boolean {
    return !!this.core.call.hasViolations(this.evaluator);
  }

  /** Offers each to the incumbent, and keeps the last in hand. */
  begin(starts: Uint16Array[]): void {
    const { call, read } = this.core;
    for (const owners of starts) {
      toCore(owners, this.task.constraints, read(this.start, this.task.constraints.itemOf));
      call.arrange(this.evaluator, this.start);
      this.evaluate();
    }
    call.calibrate(this.evaluator);
  }

  /** It must follow whatever ran at a price of 0. */
  evaluate(): void {
    this.core.call.evaluate(this.evaluator);
  }

  returnToBest(): void {
    const { call } = this.core;
    if (call.arrange(this.evaluator, call.bestOwners(this.evaluator))) this.evaluate();
  }

  /** Goes on from the incumbent, counting other envy. */
  setScope(scope: number): void {
    const { call } = this.core;
    call.arrange(this.evaluator, call.bestOwners(this.evaluator));
    call.setScope(this.evaluator, scope);
    this.evaluate();
  }

  /** From now on nobody may get less than in the allocation in hand. */
  setFloors(): void {
    this.core.call.setFloors(this.evaluator, this.task.dense.scale.exact ? 0 : ROUNDING);
    this.hasFloors = true;
  }

  /** Earlier pairs may be revoked at a price that outweighs welfare. */
  priceRevocations(): void {
    this.core.call.setRevocations(this.evaluator, settings.REVOCATION_PRICE, UNLIMITED);
  }

  /** As many may be revoked as the limit allows or the incumbent needs, at next to no price. */
  capRevocations(): void {
    const { moves = 0 } = this.task.plan;
    this.core.call.setRevocations(
      this.evaluator,
      settings.REVOCATION_TIE,
      Math.max(Math.min(moves, UNLIMITED), this.best(REVOKED)),
    );
  }

  repairRules(work: number, noise: number): void {
    this.core.call.runRepair(this.repair, work, noise);
  }

  bid(): void {
    this.core.call.runBidding(this.evaluator);
  }

  refillInTurns(work: number): void {
    this.core.call.runRoundRobin(this.evaluator, work);
    this.evaluate();
  }

  anneal({ work, temperature, cooling = 1, price, rise = 1, until }: Schedule): void {
    const { call } = this.core;
    const [cooler, dearer] = [cooling, rise].map(stepFactor);
    for (
      let step = 0;
      step < settings.STEPS && work > 0 && !until?.();
      step++, temperature *= cooler, price *= dearer
    ) {
      call.setEnvyPrice(this.evaluator, price);
      call.runAnnealing(this.annealing, work / settings.STEPS, temperature);
      this.task.report(step / settings.STEPS);
    }
  }

  descend(price: number, exchanges: boolean): void {
    this.core.call.setEnvyPrice(this.evaluator, price);
    this.core.call.runDescent(
      this.descent,
      descentWork(this.task.constraints, this.aim.work, !!this.aim.bids),
      exchanges,
    );
  }

  /** True if that proves the incumbent to be the best. */
  searchExactly(): boolean {
    const { task, aim } = this;
    const { call, put } = this.core;
    const work = exactWork(task.constraints) * (aim.exactness ?? 1);
    if (work === 0) return false;
    const twins = this.hasFloors ? new Int32Array(task.constraints.agents).fill(NONE) : twinsOf(task);
    const [ceilings, overstated] = [ceilingsOf(task), overstatementsOf(task)].map(put);
    const ended = call.runBranchAndBound(this.evaluator, ceilings, overstated, put(twins), !!aim.anyWillDo, work);
    call.arrange(this.evaluator, call.bestOwners(this.evaluator));
    this.evaluate();
    return !!ended;
  }
}

/** The factor which, taken STEPS times, makes this one. Square roots are the same on every machine, unlike powers. */
function stepFactor(whole: number): number {
  let factor = whole;
  for (let steps = settings.STEPS; steps > 1; steps /= 2) factor = Math.sqrt(factor);
  return factor;
}
