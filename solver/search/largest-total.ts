import type { Engine } from "../model/instance.js";
import { UNHELD } from "../model/units.js";
import { flowWork } from "./budget.js";
import type { Constraints } from "./constraints.js";
import { branchAndBound, type Routed } from "./flow/branch-and-bound.js";
import { type Cut, cutOf } from "./flow/cut.js";
import type { Network } from "./flow/network.js";
import { type Scores, tableOf, withFlow } from "./flow/open-flow.js";

export interface Routing extends Routed {
  /** If not even the rules that form a flow can be met: why. */
  cut?: Cut;
}

/** The allocation with the largest total of `scores`. */
export function largestTotal(
  engine: Engine,
  network: Network,
  scores: Scores,
  onProgress?: (share: number) => void,
): Routing {
  const budget = budgetOf(network);
  const values = network.isExact ? scores : tableOf(scores, network.setting);
  const routing = withFlow(engine, network, { values }, (flow) => {
    if (!flow.balance(budget, onProgress)) return undefined;
    const largest = flow.work < budget;
    if (largest && !network.isExact) return branchAndBound(flow, tableOf(values, network.setting));
    return { owners: flow.owners(), largest, relaxed: !network.isExact };
  });
  return routing ?? anyAllocation(engine, network);
}

export function budgetOf({ setting: { holders, items, units } }: Network): number {
  return flowWork({ agents: holders.count, items: items.count, units: units.count });
}

/** Some allocation within the rules, or why there is none. It reads no values. */
export function anyAllocation(engine: Engine, network: Network): Routing {
  const attempt = (turned: boolean): Routing =>
    withFlow(engine, network, { turned }, (flow) => {
      const cut = flow.balance(0) ? undefined : cutOf(flow);
      const routed =
        cut || network.isExact ? { owners: flow.owners(), relaxed: !network.isExact } : branchAndBound(flow);
      return { ...routed, largest: false, bound: undefined, cut };
    });
  const routing = attempt(false);
  // Seen from those who lack units, the cut has nobody on it who is not to blame.
  return routing.cut?.lacks === "more" ? attempt(true) : routing;
}

/**
 * For picking in turns, under rules that `anyAllocation` can meet and whose network `isExact`. `take` gives an agent one
 * more unit of an item, beyond their assigned ones, if the rules can still be met then, and says whether it did. Once it
 * has said no to a pair, it always will. `work` must not use the kernel.
 */
export function withPicks<T>(
  engine: Engine,
  network: Network,
  work: (take: (agent: number, item: number) => boolean) => T,
): T {
  return withFlow(engine, network, {}, (flow) => {
    flow.balance(0);
    return work((agent, item) => flow.tryPin(agent, item));
  });
}

/** The core's pool is one past the last agent. */
export function fromCore(owners: Int32Array, { agents }: Constraints): Uint16Array {
  const converted = new Uint16Array(owners);
  for (let unit = 0; unit < owners.length; unit++) if (owners[unit] === agents) converted[unit] = UNHELD;
  return converted;
}

export function toCore(owners: Uint16Array, { agents }: Constraints, into: Int32Array): void {
  for (let unit = 0; unit < owners.length; unit++) into[unit] = Math.min(owners[unit], agents);
}
