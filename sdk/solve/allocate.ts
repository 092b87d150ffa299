import type { OnItem } from "../kernel/graph.js";
import { blockSize } from "../kernel/sweep.js";
import type { Id, Input, InstanceInput, NamedInstance, Options } from "../model/instance.js";
import { autoStreams } from "../model/limits.js";
import { type Plan, readPlan } from "../model/options.js";
import { type Problem, readProblem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { cellPlace, checkItem } from "../model/table.js";
import { OnePass, type PassMethod } from "../procedures/one-pass.js";
import { procedureFor } from "./procedures.js";
import { finishPass } from "./result.js";

/** Divides the items, on this thread. `allocate<string>` takes only named input, and gives ids that are strings. */
export function allocate<Name extends Id = Id>(
  instance: [Name] extends [string] ? NamedInstance : InstanceInput,
  options?: Input<Options>,
): Result<Name> {
  const problem = readProblem(instance);
  return solve(problem, readPlan(options, problem)) as Result<Name>;
}

/** The instance decides the procedure, and the method how hard it tries. */
export function solve(problem: Problem, plan: Plan, onItem?: OnItem): Result {
  const onePass = passMethodOf(problem, plan);
  if (onePass) return solveInOnePass(problem, plan, onePass, onItem);
  return procedureFor(problem, plan).run(problem, plan, onItem);
}

/** The one-pass method that a call comes down to, if it does. */
export function passMethodOf({ features, agents, units }: Problem, { method }: Plan): PassMethod | undefined {
  if (features.length > 0 || method === "draft") return undefined;
  if (method !== "auto") return method;
  return autoStreams(agents.count, units.count) ? "stream" : undefined;
}

function solveInOnePass(problem: Problem, { engine, order, trace }: Plan, method: PassMethod, onItem?: OnItem): Result {
  const { agents, items, units, table } = problem;
  // An item with no copies is never read, but a bad value in it is still a mistake.
  for (let item = 0; units.hasCopies && item < items.count; item++)
    if (units.copiesOf(item) === 0) checkItem(table, item);
  const pass = new OnePass({
    method,
    engine,
    trace,
    onItem,
    agents: agents.count,
    items: units.count,
    block: blockSize(agents.count, items.count, table.byAgent),
    place: (agent, unit) => cellPlace(agents, agent, items.label(units.itemOf(unit))),
  });
  try {
    pass.addAll(table.block, units.count, (unit) => units.itemOf(unit), order && units.of(order));
    return finishPass(pass, problem, engine);
  } finally {
    pass.close();
  }
}
