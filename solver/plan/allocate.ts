import { Drawing } from "../draw/drawing.js";
import type { OnItem } from "../engine/graph.js";
import type { Id, Input, InstanceInput, NamedInstance, Options } from "../model/instance.js";
import { isPassEnough, isPassPromising } from "../model/limits.js";
import { type Plan, readPlan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import type { PassMethod } from "../procedures/one-pass.js";
import { planAtOnce, plannedMarket, withTablePass } from "../procedures/table-pass.js";
import { readProblem } from "../rules/read.js";
import { solveByProcedures } from "./by-procedures.js";
import { auditedResult, finishPass } from "./result.js";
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
  const drawing = new Drawing(problem, plan);
  const [n, m] = [problem.agents.count, problem.units.count];
  const isDefault = plan.method === "auto" && !plan.goal && problem.features.length === 0;
  if (isDefault && (isPassEnough(n, m) || isPassPromising(n, m))) {
    const result = drawing.draw
      ? byDrawnMarket(drawing, plan, onItem)
      : solveInOnePass(problem, plan, "market", onItem);
    if (isPassEnough(n, m) || leavesLittle(result)) return result;
  }
  return solveByProcedures(drawing, plan, onItem);
}

function byDrawnMarket(drawing: Drawing, plan: Plan, onItem?: OnItem): Result {
  const outcome = drawing.withTiesBroken(plannedMarket(drawing.problem, { ...plan, onItem }));
  return auditedResult(drawing.given, drawing.restored(outcome), plan.engine);
}

/** Within 1% of the best Nash welfare or, where that says nothing, free of envy. */
function leavesLittle({ welfare: { nash, bounds }, fairness }: Result): boolean {
  return nash && bounds.nash ? nash >= 0.99 * bounds.nash : fairness.envyFree === true;
}

/** The one-pass method that a call comes down to, if it does. Such a call has no draw. */
export function passMethodOf(
  { features, agents, units }: Problem,
  { method, goal, seed }: Plan,
): PassMethod | undefined {
  if (features.length > 0 || method === "draft" || method === "lottery") return undefined;
  if (method !== "auto") return method;
  return !goal && !seed && isPassEnough(agents.count, units.count) ? "market" : undefined;
}

function solveInOnePass(problem: Problem, plan: Plan, method: PassMethod, onItem?: OnItem): Result {
  const { engine, order } = plan;
  const foresight =
    plan.method === "auto" ? planAtOnce(problem, { engine, onItem }) : { order: order && problem.units.of(order) };
  return withTablePass(problem, { ...plan, onItem }, method, foresight, (pass) => finishPass(pass, problem, engine));
}
