import type { Engine } from "../model/instance.js";
import type { Problem } from "../model/problem.js";
import type { Transfer } from "../model/result.js";
import { inCoins } from "./coins.js";
import { affordable, forgive } from "./least-envy.js";
import { Payments } from "./payments.js";
import { sumOver, viewsOf, withBalance } from "./views.js";

export interface Settlement {
  /** By agent: received, or paid if negative. They sum to the cash. */
  payments: number[];
  transfers: Transfer[];
  /** The largest envy that these or any payments within the floors leave, for each unit of weight, before rounding. */
  envyLeft: number;
  /** The same if there were no floors, and the agents of the cycle that accounts for it. */
  envyInCycle: number;
  cycle: number[];
  /** How much money changes hands, beyond an even split of the cash. */
  moved: number;
}

/** Whether the cash is a bill for rooms. */
export function isRent({ cash = 0, rules }: Problem): boolean {
  return cash < 0 && !!rules.loads?.max.every((max) => max <= 1);
}

/** The payments for these bundles, each a list of items. */
export function settle(problem: Problem, bundles: number[][], engine: Engine): Settlement {
  const { weights, rules, cash = 0 } = problem;
  const seen = viewsOf(problem, bundles, engine);
  const { parties, views, factor } = seen;
  const limits = rules.maxPayments;
  const maxPayments = limits && Float64Array.from(parties, (agents) => factor * sumOver(agents, limits));
  return withBalance(seen, engine, (balance) => {
    const payments = new Payments(balance, { cash: cash * factor, maxPayments, isRent: isRent(problem) });
    const { floors } = payments;
    floors.set(views);
    const envyInCycle = balance.allowance();
    const cycle = seen.agentsOn(balance.cycle.subarray(0, balance.cycleLength));
    // Payments without envy keep every floor but a limit.
    const envyLeft = envyInCycle > 0 || limits ? affordable(balance, floors, envyInCycle) : 0;
    if (envyLeft > 0) forgive(balance, floors, views);
    payments.choose(views, 0);

    const exact = bundles.map(() => 0);
    for (const [party, agents] of parties.entries()) {
      for (const agent of agents)
        exact[agent] = ((weights?.[agent] ?? 1) * (floors.even + payments.extras[party])) / factor;
    }
    return {
      ...inCoins(problem, exact, factor),
      envyLeft: envyLeft / factor,
      envyInCycle: envyInCycle / factor,
      cycle,
      moved: payments.moved / factor,
    };
  });
}
