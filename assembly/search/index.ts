// What the host may call, on either engine. In the kernel an object or an array is only an address, so the host can do
// nothing with one but hand it back.

import { Allocation } from "./allocation.js";
import { BestFeasibleSubset } from "./best-feasible-subset.js";
import { BranchAndBound } from "./branch-and-bound.js";
import { BundleValues } from "./bundle-values.js";
import { EnvyTracker } from "./envy-tracker.js";
import { Incumbent } from "./incumbent.js";
import { LocalSearch } from "./local-search.js";
import type { Bytes, Ints, Reals } from "./machine.js";
import { Welfare } from "./welfare.js";

export function newAllocation(
  agents: i32,
  items: i32,
  units: i32,
  categories: i32,
  values: Reals,
  barred: Bytes,
  itemOf: Ints,
  pinned: Ints,
  firstUnits: Ints,
  optional: Ints,
  minLoads: Ints,
  maxLoads: Ints,
  categoryStarts: Ints,
  categoriesOfItem: Ints,
  caps: Ints,
): Allocation {
  // biome-ignore format: the same list again
  return new Allocation(
    agents, items, units, categories, values, barred, itemOf, pinned, firstUnits, optional, minLoads, maxLoads, categoryStarts, categoriesOfItem, caps,
  );
}

export function arrange(allocation: Allocation, owners: Ints): bool {
  return allocation.arrange(owners);
}

export function ownersOf(allocation: Allocation): Ints {
  return allocation.owners;
}

export function workOf(allocation: Allocation): f64 {
  return allocation.work;
}

export function newBundleValues(allocation: Allocation, twoTables: bool, residue: f64): BundleValues {
  return new BundleValues(allocation, twoTables, residue);
}

export function newEnvyTracker(
  allocation: Allocation,
  bundles: BundleValues,
  strictness: Ints,
  minded: i32,
  hasGoods: bool,
  weights: Reals,
  grains: Reals,
  tolerance: f64,
): EnvyTracker {
  return new EnvyTracker(
    allocation,
    bundles,
    new BestFeasibleSubset(allocation, strictness),
    minded,
    hasGoods,
    weights,
    grains,
    tolerance,
  );
}

export function newWelfare(kind: i32, weights: Reals, shares: Reals, peaks: Reals): Welfare {
  return new Welfare(kind, weights, shares, peaks);
}

export function newLocalSearch(
  allocation: Allocation,
  bundles: BundleValues,
  tracker: EnvyTracker,
  welfare: Welfare,
  bestOwners: Ints,
  bestMarks: Reals,
): LocalSearch {
  const incumbent = new Incumbent(allocation, bundles, tracker, welfare, bestOwners, bestMarks);
  return new LocalSearch(allocation, bundles, tracker, welfare, incumbent);
}

export function evaluate(search: LocalSearch): bool {
  return search.evaluate();
}

/** Changes what counts as a quarrel. A evaluate must follow. */
export function mind(search: LocalSearch, minded: i32): void {
  search.tracker.minded = minded;
}

export function calibrate(search: LocalSearch): void {
  search.calibrate();
}

export function hasNoViolations(search: LocalSearch): bool {
  return search.hasNoViolations();
}

export function anneal(search: LocalSearch, work: f64, temperature: f64, price: f64): void {
  search.anneal(work, temperature, price);
}

/** True once every cap is kept. */
export function mend(search: LocalSearch, work: f64, temperature: f64): bool {
  search.mend(work, temperature);
  return search.allocation.overflow === 0;
}

export function tidy(search: LocalSearch, work: f64, price: f64): void {
  search.tidy(work, price);
}

export function exhaust(
  search: LocalSearch,
  ceilings: Reals,
  twins: Ints,
  overstated: Reals,
  anyWillDo: bool,
  work: f64,
): bool {
  return new BranchAndBound(search, ceilings, twins, overstated, anyWillDo).run(work);
}
