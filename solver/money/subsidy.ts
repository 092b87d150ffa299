import { readBundles } from "../audit/check.js";
import { refuse } from "../model/errors.js";
import { readFields } from "../model/fields.js";
import type { Engine, Holding, Id, Input, InstanceInput } from "../model/instance.js";
import { readEngine } from "../model/options.js";
import { readProblem } from "../rules/read.js";
import { viewsOf, withBalance } from "./views.js";

/** An amount that is not whole keeps this many digits, which leaves out those that rounding made. */
const DIGITS = 12;

/** The least money from outside that ends all envy, or the reason why none can. */
export type Subsidy =
  | { possible: true; total: number; payments: { agent: Id; payment: number }[] }
  | {
      possible: false;
      /** Each agent's envy of the next, and the last one's of the first, sums to more than 0 whatever is paid. */
      cycle: Id[];
      /** That sum's mean, for each unit of weight: some envy on the cycle always stays this large. */
      envyLeft: number;
    };

/** For anyone's allocation. An agent who is left out holds nothing. The instance's cash and any payments play no part. */
export function subsidy(
  instance: InstanceInput,
  bundles: Input<Holding[]>,
  options: { engine?: Engine } = {},
): Subsidy {
  const engine = readEngine(readFields(options, "options", ["engine"], "invalid_option").engine);
  const problem = readProblem(instance);
  const { holders, weights, meaning } = problem;
  if (meaning === "rank")
    refuse("unsupported", "A subsidy needs amounts of money, but the values are ranks. Give amounts.");
  const seen = viewsOf(problem, readBundles(bundles, problem), engine);
  const { parties, factor } = seen;
  return withBalance(seen, engine, (balance) => {
    const envyLeft = balance.allowance() / factor;
    if (envyLeft > 0) {
      const cycle = seen.agentsOn(balance.cycle.subarray(0, balance.cycleLength)).map((agent) => holders.id(agent));
      return { possible: false, cycle, envyLeft };
    }
    const amounts = new Array<number>(holders.count);
    for (const [party, agents] of parties.entries())
      for (const agent of agents) amounts[agent] = balance.paths.reach[party] * (weights?.[agent] ?? 1);
    const shown = (amount: number): number =>
      Number.isInteger(amount) ? amount / factor : Number((amount / factor).toPrecision(DIGITS));
    return {
      possible: true,
      total: shown(amounts.reduce((sum, amount) => sum + amount)),
      payments: amounts.map((amount, agent) => ({ agent: holders.id(agent), payment: shown(amount) })),
    };
  });
}
