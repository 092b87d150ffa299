// The worst off first, where nobody holds two items: as few as can be at the lowest level, then at the next, and so on.
// A pair's level is its key. Somebody who holds nothing stands at 0.

import type { Engine } from "../model/instance.js";
import { temporary } from "../model/temporary.js";
import { UNHELD } from "../model/units.js";
import type { Network } from "./flow/network.js";
import { type OpenFlow, withFlow } from "./flow/open-flow.js";
import { anyAllocation, budgetOf, largestTotal, type Routing } from "./largest-total.js";

export interface Standing {
  /** Item-major. */
  keys: Float64Array;
  /** By agent, and whole: how much it counts that they stand at 0. */
  claims: Float64Array;
}

/** The allowed pairs whose key is not 0, as `item * agents + agent`, by level. Level 0 is among the keys, with no pairs. */
interface Levels {
  keys: Float64Array;
  starts: Int32Array;
  pairs: Int32Array;
}

export function leximin(
  engine: Engine,
  network: Network,
  standing: Standing,
  onProgress?: (share: number) => void,
): Routing {
  const levels = levelsOf(network, standing.keys);
  if (!network.isExact) return bySteepCosts(engine, network, standing, levels);
  const values = temporary(new Float64Array(standing.keys.length));
  const routing = withFlow(engine, network, { values }, (flow) =>
    flow.balance(0) ? sweep(flow, levels, standing.claims, onProgress) : undefined,
  );
  return routing ?? anyAllocation(engine, network);
}

/**
 * Closes level after level while the flow can do without it. Where it cannot, steep costs find the fewest at that level
 * and the next few, and the rules narrow to the flows that are as good. So no cost outgrows a double, however many levels.
 */
function sweep(flow: OpenFlow, levels: Levels, claims: Float64Array, onProgress?: (share: number) => void): Routing {
  const { keys, starts, pairs } = levels;
  const n = claims.length;
  const budget = budgetOf(flow.network);
  const agentOf = (pair: number): number => pair % n;
  const itemOf = (pair: number): number => Math.floor(pair / n);
  const allowedAt = (level: number): number[] => {
    const allowed = [];
    for (let at = starts[level]; at < starts[level + 1]; at++)
      if (flow.isAllowed(agentOf(pairs[at]), itemOf(pairs[at]))) allowed.push(pairs[at]);
    return allowed;
  };
  /** The largest total of `value`, which the levels `from` to `to` have meanwhile. */
  const raise = (from: number, to: number, value: (level: number, agent: number) => number): void => {
    const setValues = (isOn: boolean): void => {
      for (let level = from; level < to; level++)
        for (const pair of allowedAt(level))
          flow.setValue(agentOf(pair), itemOf(pair), isOn ? value(level, agentOf(pair)) : 0);
    };
    setValues(true);
    flow.begin();
    flow.balance(Infinity);
    flow.keepLargest();
    setValues(false);
  };

  for (let level = 0; level < keys.length - 1; level++) {
    if ((level & 63) === 0) onProgress?.(starts[level] / pairs.length);
    if (keys[level] === 0) {
      raise(level + 1, keys.length, (_, agent) => claims[agent]);
      continue;
    }
    const allowed = allowedAt(level);
    let wasHeld = false;
    for (const pair of allowed) wasHeld = flow.setClosed(agentOf(pair), itemOf(pair), true) || wasHeld;
    if (!wasHeld || flow.balance(0)) {
      // A row is read faster without them.
      for (const pair of allowed) flow.setValue(agentOf(pair), itemOf(pair), -Infinity);
    } else if (allowed.length === 1) {
      flow.setPinned(agentOf(allowed[0]), itemOf(allowed[0]), true);
      flow.balance(0);
    } else {
      for (const pair of allowed) flow.setClosed(agentOf(pair), itemOf(pair), false);
      const first = level;
      const zero = keys.indexOf(0, first);
      const end = zero < 0 ? keys.length : zero;
      if (flow.work >= budget) {
        raise(first, keys.length, (at) => -Math.round(2 ** 20 * gentleCost(at - first, keys.length - first)));
        return { owners: flow.owners(), largest: false, relaxed: false };
      }
      const costs = steepCosts(flow.network, end - first, (at) => Math.min(n, allowedAt(first + at).length));
      raise(first, first + costs.length, (at) => -costs[at - first]);
      level += costs.length - 1;
    }
  }
  return { owners: flow.owners(), largest: true, relaxed: false };
}

/** Branching narrows the flow in its own way, so here one set of costs must do. It is exact if the levels are few. */
function bySteepCosts(engine: Engine, network: Network, { keys: table, claims }: Standing, levels: Levels): Routing {
  const { keys, starts, pairs } = levels;
  const n = claims.length;
  const zero = keys.indexOf(0);
  const most = (level: number): number =>
    level === zero ? claims.reduce((sum, claim) => sum + claim) : Math.min(n, starts[level + 1] - starts[level]);
  // The count at the top level follows from the others.
  const costsFrom = (first: number): number[] => steepCosts(network, keys.length - 1 - first, (at) => most(first + at));
  const floor =
    costsFrom(0).length === keys.length - 1 ? { reached: 0, bound: 0 } : highestFloor(engine, network, table, keys);
  const first = floor.reached;
  const costs = costsFrom(first);
  const rest = first + costs.length;
  const costAt = (level: number): number =>
    level < first
      ? 0
      : (costs[level - first] ??
        (level === keys.length - 1 ? 0 : gentleCost(level - rest, keys.length - rest) / (n + 1)));
  const values = temporary(new Float64Array(table.length));
  for (let level = first; level < keys.length; level++)
    for (let at = starts[level]; at < starts[level + 1]; at++)
      values[pairs[at]] = costAt(zero) * claims[pairs[at] % n] - costAt(level);
  const routing = largestTotal(engine, first === 0 ? network : withFloor(network, table, keys[first]), values);
  const isExact = rest === keys.length - 1 && floor.bound === first;
  return { ...routing, largest: routing.largest && isExact, bound: undefined };
}

/** Costs for as many of `count` levels as a double has room for, each above all that the later ones can add up to. */
function steepCosts({ nodes }: Network, count: number, mostAt: (level: number) => number): number[] {
  const bases: number[] = [];
  // A price is a sum of costs along a path.
  for (let room = 2 ** 52 / nodes; bases.length < count; ) {
    const base = mostAt(bases.length) + 1;
    if (base > room && bases.length > 0) break;
    bases.push(base);
    room /= base;
  }
  const costs = bases.map(() => 1);
  for (let level = bases.length - 2; level >= 0; level--) costs[level] = costs[level + 1] * bases[level + 1];
  return costs;
}

/** From 1 at the first of `count` levels down towards 0, ever more slowly. */
function gentleCost(level: number, count: number): number {
  const left = 1 - level / count;
  return left * left * left * left;
}

/** What the lowest key of no allocation passes. `owners` keeps the rules. */
export function leastBound(engine: Engine, network: Network, table: Float64Array, owners: Uint16Array): number {
  const { holders, units } = network.setting;
  const own = new Float64Array(holders.count);
  for (const [unit, agent] of owners.entries())
    if (agent !== UNHELD) own[agent] = table[units.itemOf(unit) * holders.count + agent];
  const least = own.reduce((lowest, key) => Math.min(lowest, key));
  const next = table.reduce((lowest, key) => (key > least && key < lowest ? key : lowest), least < 0 ? 0 : Infinity);
  if (next === Infinity || canReach(engine, network, table, next) === false) return least;
  const keys = distinct(table).filter((key) => key >= least);
  return keys[highestFloor(engine, network, table, keys).bound];
}

/** By bisection, as places in `keys`: a floor that some allocation reaches, and one that none passes. */
function highestFloor(
  engine: Engine,
  network: Network,
  table: Float64Array,
  keys: Float64Array,
): { reached: number; bound: number } {
  let [reached, bound] = [0, keys.length - 1];
  for (let high = bound; reached < high; ) {
    const middle = (reached + high + 1) >> 1;
    const can = canReach(engine, network, table, keys[middle]);
    if (can) reached = middle;
    else high = middle - 1;
    if (can === false) bound = high;
  }
  return { reached, bound };
}

/** Undefined if it is not known. */
function canReach(engine: Engine, network: Network, table: Float64Array, floor: number): boolean | undefined {
  const { holders, rules } = network.setting;
  for (const [agent, items] of rules.assigned)
    if (items.some((item) => table[item * holders.count + agent] < floor)) return false;
  if (floor > 0 && network.agents.maxes.includes(0)) return false;
  const { cut, impossible, relaxed } = anyAllocation(engine, withFloor(network, table, floor));
  return cut || impossible ? false : !relaxed || undefined;
}

function withFloor(network: Network, table: Float64Array, floor: number): Network {
  const forbidden = temporary(network.forbidden?.slice() ?? new Uint8Array(table.length));
  for (let pair = 0; pair < table.length; pair++) if (table[pair] < floor) forbidden[pair] = 1;
  const mins = network.agents.mins.map((min) => (floor > 0 ? 1 : min));
  return { ...network, forbidden, agents: { ...network.agents, mins } };
}

function levelsOf({ forbidden }: Network, table: Float64Array): Levels {
  const keys = distinct(table);
  const levels = temporary(new Int32Array(table.length));
  const starts = temporary(new Int32Array(keys.length + 1));
  const isListed = (pair: number): boolean => table[pair] !== 0 && !forbidden?.[pair];
  for (let pair = 0; pair < table.length; pair++) {
    if (!isListed(pair)) continue;
    let level = 0;
    for (let span = keys.length; span > 1; span -= span >> 1)
      if (keys[level + (span >> 1)] <= table[pair]) level += span >> 1;
    levels[pair] = level;
    starts[level]++;
  }
  for (let level = 1; level < starts.length; level++) starts[level] += starts[level - 1];
  const pairs = temporary(new Int32Array(starts[keys.length]));
  for (let pair = table.length - 1; pair >= 0; pair--) if (isListed(pair)) pairs[--starts[levels[pair]]] = pair;
  return { keys, starts, pairs };
}

/** The keys that occur, and 0, rising. */
function distinct(table: Float64Array): Float64Array {
  const sorted = temporary(new Float64Array(table.length + 1));
  sorted.set(table);
  sorted.sort();
  let count = 0;
  for (const key of sorted) if (count === 0 || key > sorted[count - 1]) sorted[count++] = key + 0;
  return sorted.subarray(0, count);
}
