// What no allocation within the rules can pass, fair or not.

import { highestLane } from "../../assembly/search/machine.js";
import type { Bounds } from "../model/result.js";
import { TOLERANCE } from "../model/scale.js";
import { temporary } from "../model/temporary.js";
import { UNHELD } from "../model/units.js";
import { type Constraints, isLimiting, isOneEach } from "../search/constraints.js";
import { leastBound } from "../search/leximin.js";
import type { Task } from "../search/task.js";

/** Past this many values, a flow only to tighten the bound on Nash welfare is not worth its time. */
const SECOND_FLOW_VALUES = 300_000;

/** `known` comes from a start, and holds for `task.dense`. `isBest` says that `owners` has the highest Nash welfare of all. */
export function boundsOf(
  task: Task,
  owners: Uint16Array,
  known: Bounds | undefined,
  isBest: boolean,
): { bounds: Bounds; reachesTotal: boolean } {
  const { constraints, dense, given, valuation, problem } = task;
  const { agents: n, byItem, scale } = valuation ? dense : given;
  const ownIn = (holders: Uint16Array, values: Float64Array): Float64Array => {
    const own = new Float64Array(n);
    for (let unit = 0; unit < holders.length; unit++)
      if (holders[unit] !== UNHELD) own[holders[unit]] += values[constraints.itemOf[unit] * n + holders[unit]];
    return own;
  };
  /** The largest sum of the agents' values, each times its multiplier. */
  const mostOf = (multipliers: Float64Array, byFlow: boolean): number => {
    const isPlain = multipliers.every((multiplier) => multiplier === 1);
    const values = isPlain || !byFlow ? byItem : temporary(byItem.map((value, at) => value * multipliers[at % n]));
    const routing = !byFlow ? undefined : values === dense.byItem ? task.routing : task.route(values);
    return routing?.largest
      ? sum(ownIn(routing.owners, values))
      : (routing?.bound ?? mostUnlimited(constraints, byItem, multipliers));
  };

  const own = ownIn(owners, byItem);
  const limiting = isLimiting(constraints) || (!!constraints.forbidden && given.hasChores);
  const ceilings = [...problem.budgets.values()].map((budget) => scale.apply(budget));
  const unlimited = given === dense && scale.exact ? known?.total : undefined;
  let most = unlimited ?? mostOf(new Float64Array(n).fill(1), limiting);
  if (ceilings.length === n) most = Math.min(most, sum(ceilings));
  // Only bonuses, spread over their items, make fractions of exact values.
  if (scale.exact) most = Math.floor(most + (problem.synergies.length > 0 ? 0.5 : 0));
  const rounding = scale.exact ? 0 : TOLERANCE * Math.max(Math.abs(most), sum(own.map(Math.abs)));
  const total = (most + rounding) / scale.factor;

  // For any multipliers, the geometric mean of multiplier × value is at most its arithmetic mean.
  let nash = constraints.units < n ? 0 : most / n;
  if (isBest) nash = geometricMean(own);
  else if (nash > 0) {
    const { shares } = task.magnitudes;
    const units = own.map((value, agent) => (value > 1e-6 * shares[agent] ? value : shares[agent] / 100));
    const multipliers = units.map((unit) => 1 / unit);
    const factors = given === dense || valuation ? 1 : lowestTermsFactor(task);
    if (known?.nash != null) nash = Math.min(nash, known.nash * factors);
    else {
      const bound = (mostOf(multipliers, limiting && byItem.length <= SECOND_FLOW_VALUES) / n) * geometricMean(units);
      if (bound < nash) nash = bound;
    }
  }
  // Rounding hides the last bits of Math.log, which differ between browsers.
  const isReached = isBest && !limiting;
  const rounded = Number(((nash / scale.factor) * (isReached ? 1 : 1 + 1e-9)).toPrecision(isReached ? 12 : 10));
  const least = task.plan.goal === "least" && { least: mostForLeast(task, owners, total) };
  return {
    bounds: { nash: nash >= 0 ? rounded : null, total, ...least },
    reachesTotal: !valuation && sum(own) >= most - rounding,
  };
}

/** With one item each, a flow tells exactly. Otherwise nobody passes their own best bundle, nor do all pass the mean. */
function mostForLeast(task: Task, owners: Uint16Array, total: number): number {
  const { constraints, dense, problem, plan, valuation } = task;
  const { agents: n, byItem, scale } = dense;
  const weights = problem.weights ?? new Float64Array(n).fill(1);
  if (isOneEach(constraints) && !valuation) {
    const levels = temporary(byItem.map((value, at) => value / weights[at % n]));
    return leastBound(plan.engine, task.network, levels, owners) / scale.factor;
  }
  const bests = weights.map((weight, agent) => bestBundle(task, agent) / weight / scale.factor);
  return bests.reduce((lowest, best) => Math.min(lowest, best), total / sum(weights));
}

/** The most that an agent's bundle could be worth within their load, if nobody else wanted anything. */
function bestBundle({ constraints, dense, problem: { rules, units } }: Task, agent: number): number {
  const values: number[] = [];
  for (let item = 0; item < constraints.items; item++) {
    const most = !rules.allows(agent, item) ? 0 : Math.min(units.copiesOf(item), rules.hasSeats(item) ? 1 : Infinity);
    for (let copy = 0; copy < most; copy++) values.push(dense.byItem[item * dense.agents + agent]);
  }
  const best = Float64Array.from(values).sort().reverse().subarray(0, constraints.maxLoads[agent]);
  const worth = sum(best.filter((value, place) => value > 0 || place < constraints.minLoads[agent]));
  return dense.scale.exact && Number.isInteger(worth) ? worth : worth + TOLERANCE * Math.abs(worth);
}

/** Every unit to the highest bidder, but for the seats that nobody wants and that may stay empty. */
function mostUnlimited(
  { agents, items, firstUnits, optional }: Constraints,
  values: Float64Array,
  multipliers: Float64Array,
): number {
  let most = 0;
  for (let item = 0; item < items; item++) {
    const agent = highestLane(values, item * agents, multipliers, 0, agents);
    const bid = values[item * agents + agent] * multipliers[agent];
    most += bid * (firstUnits[item + 1] - firstUnits[item] - (bid < 0 ? Math.max(optional[item], 0) : 0));
  }
  return most;
}

/** By how much Nash welfare is larger in the values as given than in their lowest terms. */
function lowestTermsFactor({ given, dense }: Task): number {
  const divisors = new Float64Array(dense.agents).fill(1);
  for (let at = 0; at < dense.byItem.length; at++)
    if (dense.byItem[at] !== 0) divisors[at % dense.agents] = given.byItem[at] / dense.byItem[at];
  return geometricMean(divisors);
}

function sum(amounts: Float64Array | number[]): number {
  return (amounts as number[]).reduce((total, amount) => total + amount, 0);
}

function geometricMean(amounts: Float64Array): number {
  return Math.exp(sum(amounts.map(Math.log)) / amounts.length);
}
