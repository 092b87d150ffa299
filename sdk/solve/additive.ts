// Additive instances that one pass does not settle: `auto`, `draft`, categories and forbidden pairs.

import { withAdditiveAudit } from "../fairness/additive.js";
import { type EnvyGraph, type GraphOptions, type OnItem, withGraph } from "../kernel/graph.js";
import { densify } from "../model/dense.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { improve } from "../procedures/auto/auto.js";
import { capped, poolsOf } from "../procedures/capped.js";
import { draft } from "../procedures/draft.js";
import { allowedBy } from "../procedures/forbidden.js";
import { OnePass, type PassMethod } from "../procedures/one-pass.js";
import { type Outcome, outcomeOf } from "../procedures/outcome.js";
import { streamItems } from "../procedures/stream.js";
import { divideAllowed } from "./forbidden.js";
import { bundlesOf, resultOf } from "./result.js";

/** With the table at hand, a wider window than `stream`'s costs little. No procedure has a wider one. */
export const WIDEST_WINDOW = 256;

export function solveAdditive(problem: Problem, plan: Plan, onItem?: OnItem): Result {
  const { method, engine, trace } = plan;
  const items = problem.units.count;
  const slots = Math.max(1, Math.min(items, WIDEST_WINDOW));
  const options = { agents: problem.agents.count, items, engine, trace, onItem, slots };
  const outcome = problem.rules.forbidden ? divideAllowed(problem, plan, options) : divide(problem, method, options);
  const bundles = bundlesOf(problem, outcome.owners);
  return withAdditiveAudit(problem, bundles, engine, (audit) => resultOf(problem, outcome, bundles, audit, engine));
}

function divide(problem: Problem, method: Plan["method"], options: GraphOptions): Outcome {
  const dense = densify(problem, problem.features[0] ?? (method === "draft" ? 'method "draft"' : undefined));
  const { items, values } = dense;
  const run = (procedure: string, work: (graph: EnvyGraph) => void, guarantee?: string): Outcome =>
    withGraph(options, (graph) => {
      work(graph);
      return outcomeOf(graph, items, procedure, guarantee);
    });
  const allowed = allowedBy(problem);

  if (method === "draft") return run("draft-and-eliminate", (graph) => draft(graph, dense), "EF1 and 0.618-EFX");

  if (problem.rules.categories.length > 0) {
    const pools = poolsOf(problem);
    const seed = run("capped round robin", (graph) => capped(graph, dense, pools));
    return method === "auto" ? improve(dense, { seeds: [seed], allowed, pools, rotates: true }) : seed;
  }

  const inOnePass = (method: PassMethod): Outcome => {
    const pass = new OnePass({ ...options, method });
    try {
      pass.addAll((first, count) => ({ values, first, count, rowLength: 0 }), items, Number);
      return { ...pass.finish(), procedure: dense.hasChores ? "envy cycles with top trading" : "envy cycles" };
    } finally {
      pass.close();
    }
  };
  const complete = (begin: (graph: EnvyGraph) => number[]): Outcome =>
    run("envy cycles", (graph) => streamItems(graph, values, begin(graph)));
  const seeds = [inOnePass("stream"), inOnePass("classic")];
  return improve(dense, {
    seeds,
    allowed,
    pools: [],
    ...(dense.hasChores ? { rotates: false } : { complete, rotates: true }),
  });
}
