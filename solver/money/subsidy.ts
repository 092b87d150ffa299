import { readBundles } from "../audit/check.js";
import { refuse } from "../model/errors.js";
import { readFields } from "../model/fields.js";
import type { Engine, Holding, Id, Input, InstanceInput } from "../model/instance.js";
import { readEngine } from "../model/options.js";
import { readProblem } from "../rules/read.js";
import { viewsOf, withBalance } from "./views.js";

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
  const { holders, meaning } = problem;
  if (meaning === "rank")
    refuse("unsupported", "A subsidy needs amounts of money, but the values are ranks. Give amounts.");
  const { views, factor } = viewsOf(problem, readBundles(bundles, problem), engine);
  return withBalance(problem, engine, (balance) => {
    balance.draw(views);
    const envyLeft = balance.allowance() / factor;
    if (envyLeft > 0) {
      const cycle = Array.from(balance.cycle.subarray(0, balance.cycleLength), (agent) => holders.id(agent));
      return { possible: false, cycle, envyLeft };
    }
    const amounts = Array.from(balance.paths.reach, (reach, agent) => reach * balance.weights[agent]);
    const shown = (amount: number): number =>
      Number.isInteger(amount) ? amount / factor : Number((amount / factor).toPrecision(12));
    return {
      possible: true,
      total: shown(amounts.reduce((sum, amount) => sum + amount)),
      payments: amounts.map((amount, agent) => ({ agent: holders.id(agent), payment: shown(amount) })),
    };
  });
}
