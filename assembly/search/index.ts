// What the host may call, on either engine. In the kernel an object or an array is only an address, so the host can do
// nothing with one but hand it back.

import { Division } from "./division.js";
import { Exact } from "./exact.js";
import { Flow } from "./flow.js";
import { Holdable } from "./holdable.js";
import type { Bytes, Ints, Reals } from "./machine.js";
import { Quarrels } from "./quarrels.js";
import { Record } from "./record.js";
import { Search } from "./search.js";
import { Views } from "./views.js";
import { Welfare } from "./welfare.js";

export function newDivision(
  agents: i32,
  items: i32,
  units: i32,
  categories: i32,
  values: Reals,
  barred: Bytes,
  itemOf: Ints,
  pinned: Ints,
  firsts: Ints,
  optional: Ints,
  minLoads: Ints,
  maxLoads: Ints,
  homeStarts: Ints,
  homes: Ints,
  caps: Ints,
): Division {
  // biome-ignore format: the same list again
  return new Division(
    agents, items, units, categories, values, barred, itemOf, pinned, firsts, optional, minLoads, maxLoads, homeStarts, homes, caps,
  );
}

export function arrange(division: Division, owners: Ints): bool {
  return division.arrange(owners);
}

export function ownersOf(division: Division): Ints {
  return division.owners;
}

export function workOf(division: Division): f64 {
  return division.work;
}

export function newFlow(division: Division, innermost: Ints, outer: Ints): Flow {
  const flow = new Flow(division, innermost, outer);
  flow.begin();
  return flow;
}

export function route(flow: Flow, item: i32, budget: f64): i32 {
  return flow.route(item, budget);
}

export function isStranded(flow: Flow, node: i32): bool {
  return flow.isStranded(node);
}

export function newViews(division: Division, twoTables: bool, crumb: f64): Views {
  return new Views(division, twoTables, crumb);
}

export function newQuarrels(
  division: Division,
  views: Views,
  strictness: Ints,
  minded: i32,
  hasGoods: bool,
  weights: Reals,
  grains: Reals,
  tolerance: f64,
): Quarrels {
  return new Quarrels(
    division,
    views,
    new Holdable(division, strictness),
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

export function newSearch(
  division: Division,
  views: Views,
  quarrels: Quarrels,
  welfare: Welfare,
  bestOwners: Ints,
  bestMarks: Reals,
): Search {
  const record = new Record(division, views, quarrels, welfare, bestOwners, bestMarks);
  return new Search(division, views, quarrels, welfare, record);
}

export function survey(search: Search): bool {
  return search.survey();
}

/** Changes what counts as a quarrel. A survey must follow. */
export function mind(search: Search, minded: i32): void {
  search.quarrels.minded = minded;
}

export function calibrate(search: Search): void {
  search.calibrate();
}

export function isAtPeace(search: Search): bool {
  return search.isAtPeace();
}

export function wander(search: Search, work: f64, temperature: f64, price: f64): void {
  search.wander(work, temperature, price);
}

/** True once every cap is kept. */
export function mend(search: Search, work: f64, temperature: f64): bool {
  search.mend(work, temperature);
  return search.division.overflow === 0;
}

export function tidy(search: Search, work: f64, price: f64): void {
  search.tidy(work, price);
}

export function exhaust(
  search: Search,
  ceilings: Reals,
  twins: Ints,
  overstated: Reals,
  anyWillDo: bool,
  work: f64,
): bool {
  return new Exact(search, ceilings, twins, overstated, anyWillDo).run(work);
}
