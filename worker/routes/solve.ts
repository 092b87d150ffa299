import {
  type Engine,
  finishUnnamed,
  messagesOf,
  type Names,
  noticesOf,
  type OnePass,
  outgrowsEdge,
  type Result,
  readPlan,
  solve,
} from "../../sdk/internal.js";
import { readEdgeProblem, type Text } from "../http/text-body.js";
import { admitSolving } from "../memory/cost.js";
import { type Lease, requireRun } from "../memory/lease.js";

/** The SDK's `allocate`, within the limits of the edge. */
export function solveWithin(lease: Lease, { content, messages, keeps }: Text, options: unknown): Result {
  const problem = readEdgeProblem(content, lease);
  const plan = readPlan(options, problem);
  // Where the search would not fit, `auto` is the market, as it is for a binary body.
  if (outgrowsEdge(problem, plan) && !plan.goal && !plan.seed) plan.method = "market";
  requireRun({ agents: problem.holders.count, engine: plan.engine });
  const run = admitSolving(lease, problem, plan, keeps);
  const result = lease.run(run, () => solve(problem, plan));
  return { ...result, ...noticesOf([...messages, ...messagesOf(result)]) };
}

/** Ends a one-pass run, whose record goes with the lease. The result is only for `replyWith`: its lists are typed arrays. */
export function finishWithin(lease: Lease, pass: OnePass, agents: Names, engine: Engine): Result {
  const result = lease.owning(() => finishUnnamed(pass, agents, engine));
  lease.own(pass.graph.record);
  // Plain lists would grow old while the reply is read, and then wait for the collector's next full round.
  for (const bundle of result.bundles) bundle.items = lease.own(new Int32Array(bundle.items as number[])) as never;
  return result;
}
