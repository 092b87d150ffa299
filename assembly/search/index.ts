// What the host may call, on either engine. In the kernel an object or an array is only an address, so the host can do
// nothing with one but hand it back. Each class documents its own arguments.

import { Allocation, Demand, Supply } from "./allocation.js";
import { Annealing } from "./annealing.js";
import { BestFeasibleSubset } from "./best-feasible-subset.js";
import { Bidding } from "./bidding.js";
import { BranchAndBound } from "./branch-and-bound.js";
import { BundleValues } from "./bundle-values.js";
import { Counters, Lists, Quotas } from "./counters.js";
import { Descent } from "./descent.js";
import { EarlierDivision } from "./earlier-division.js";
import { EnvyTracker } from "./envy-tracker.js";
import { Evaluator } from "./evaluator.js";
import { type Bytes, bytes, type Ints, type Reals } from "./machine.js";
import { Relaxation } from "./relaxation.js";
import { Repair } from "./repair.js";
import { refillInTurns } from "./round-robin.js";
import { Welfare } from "./welfare.js";

export function newLists(starts: Ints, entries: Ints): Lists {
  return new Lists(starts, entries);
}

// biome-ignore format: one list
export function newQuotas(
  count: i32, caps: i32, pers: Ints, firsts: Ints, mins: Ints, orNone: Ints, items: Lists, counterOf: Ints, maxes: Ints,
): Quotas {
  return new Quotas(count, caps, pers, firsts, mins, orNone, items, counterOf, maxes);
}

export function newCounters(agents: i32, quotas: Quotas, ofItem: Lists, ofAgent: Lists): Counters {
  return new Counters(agents, quotas, ofItem, ofAgent);
}

export function newDemand(agents: i32, minLoads: Ints, maxLoads: Ints, values: Reals, barred: Bytes): Demand {
  return new Demand(agents, minLoads, maxLoads, values, barred);
}

export function newSupply(items: i32, firstUnits: Ints, optional: Ints, itemOf: Ints, pinned: Ints): Supply {
  return new Supply(items, firstUnits, optional, itemOf, pinned);
}

export function newEarlierDivision(agents: i32, pairs: i32, owed: Ints, limit: i32): EarlierDivision {
  return new EarlierDivision(agents, pairs, owed, limit);
}

export function newAllocation(
  demand: Demand,
  supply: Supply,
  counters: Counters,
  earlier: EarlierDivision,
): Allocation {
  return new Allocation(demand, supply, counters, earlier);
}

export function newBundleValues(allocation: Allocation, twoTables: bool, residue: f64, isStored: bool): BundleValues {
  return new BundleValues(allocation, twoTables, residue, isStored);
}

// biome-ignore format: one list
export function newEnvyTracker(
  allocation: Allocation, bundles: BundleValues, strictness: Ints, hasGoods: bool, weights: Reals, grains: Reals, tolerance: f64,
): EnvyTracker {
  const subset = new BestFeasibleSubset(allocation, strictness);
  return new EnvyTracker(allocation, bundles, subset, hasGoods, weights, grains, tolerance);
}

export function newWelfare(kind: i32, servesFirst: bool, weights: Reals, shares: Reals, peaks: Reals): Welfare {
  return new Welfare(kind, servesFirst, weights, shares, peaks);
}

export function newEvaluator(
  allocation: Allocation,
  bundles: BundleValues,
  tracker: EnvyTracker,
  welfare: Welfare,
): Evaluator {
  return new Evaluator(allocation, bundles, tracker, welfare);
}

export function newRepair(evaluator: Evaluator): Repair {
  return new Repair(evaluator);
}

export function newAnnealing(evaluator: Evaluator, repair: Repair, usesChains: bool): Annealing {
  return new Annealing(evaluator, repair, usesChains);
}

export function newDescent(evaluator: Evaluator): Descent {
  return new Descent(evaluator);
}

export function bestOwners(evaluator: Evaluator): Ints {
  return evaluator.incumbent.owners;
}

export function bestObjective(evaluator: Evaluator, criterion: i32): f64 {
  return evaluator.incumbent.objective[criterion];
}

/** Of the allocation in hand. */
export function hasViolations(evaluator: Evaluator): bool {
  return evaluator.tracker.hasViolations();
}

export function brokenCounts(evaluator: Evaluator): i32 {
  return evaluator.allocation.counters.violations;
}

export function unwantedSeats(evaluator: Evaluator): i32 {
  return evaluator.incumbent.waste.unwantedSeats();
}

/** True if anything moved. `evaluate` must then follow. */
export function arrange(evaluator: Evaluator, owners: Ints): bool {
  return evaluator.allocation.arrange(owners);
}

export function evaluate(evaluator: Evaluator): void {
  evaluator.evaluate();
}

export function calibrate(evaluator: Evaluator): void {
  evaluator.calibrate();
}

/** Objectives under different scopes do not compare, so the next allocation that is evaluated becomes the incumbent. */
export function setScope(evaluator: Evaluator, scope: i32): void {
  evaluator.tracker.scope = scope;
  evaluator.incumbent.forget();
}

export function setEnvyPrice(evaluator: Evaluator, price: f64): void {
  evaluator.envyPrice = price;
}

export function setRevocations(evaluator: Evaluator, price: f64, most: i32): void {
  evaluator.revocationPrice = price;
  evaluator.mostRevoked = most;
}

/** From now on nobody may get less than they have now, but for a share of rounding. */
export function setFloors(evaluator: Evaluator, rounding: f64): void {
  for (let agent = 0; agent < evaluator.allocation.agents; agent++)
    evaluator.incumbent.floors[agent] = evaluator.ownOf(agent) - rounding * Math.abs(evaluator.ownOf(agent));
}

export function runRepair(repair: Repair, work: f64, noise: f64): void {
  repair.run(work, noise);
}

export function runBidding(evaluator: Evaluator): void {
  new Bidding(evaluator).run();
}

export function runRoundRobin(evaluator: Evaluator, work: f64): void {
  refillInTurns(evaluator.allocation, work);
}

export function runAnnealing(annealing: Annealing, work: f64, temperature: f64): void {
  annealing.run(work, temperature);
}

export function runDescent(descent: Descent, work: f64, exchanges: bool): void {
  descent.run(work, exchanges);
}

/** It leaves the allocation in hand all but empty. */
// biome-ignore format: one list
export function runBranchAndBound(
  evaluator: Evaluator, ceilings: Reals, overstated: Reals, twins: Ints, anyWillDo: bool, work: f64,
): bool {
  return new BranchAndBound(evaluator, new Relaxation(evaluator, ceilings, overstated), twins, anyWillDo).run(work);
}

export function newFlags(length: i32): Bytes {
  return bytes(length);
}
