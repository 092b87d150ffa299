// Goods with forbidden pairs. The whole table is held only for `auto`, or if envy cycles give up.

import { type EnvyGraph, type GraphOptions, withGraph } from "../kernel/graph.js";
import { type Dense, densify, refuseChore } from "../model/dense.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import { improve } from "../procedures/auto/auto.js";
import { allowedBy, roundRobin, withForbidden } from "../procedures/forbidden.js";
import { type Outcome, outcomeOf } from "../procedures/outcome.js";

export function divideAllowed(problem: Problem, { method, order }: Plan, options: GraphOptions): Outcome {
  const { table, units } = problem;
  const items = units.count;
  const allowed = allowedBy(problem);
  const dense = method === "auto" ? densify(problem, "forbidden") : undefined;

  const load = (graph: EnvyGraph, unit: number): number => {
    if (dense) return graph.load(dense.values, unit);
    const item = units.itemOf(unit);
    const slot = graph.loadBlock(table.block(item, 1), unit);
    if (graph.ledger.lows[slot] < 0) refuseChore(problem, item, "forbidden");
    return slot;
  };
  const complete = (begin: (graph: EnvyGraph) => number[]): Outcome | undefined =>
    withGraph(options, (graph) =>
      withForbidden(graph, (unit) => load(graph, unit), allowed, items, begin(graph), 4 * items + 100)
        ? outcomeOf(graph, items, "envy cycles with forbidden pairs")
        : undefined,
    );
  const inTurns = (held: Dense): Outcome =>
    withGraph(options, (graph) => {
      roundRobin(graph, held, allowed, units.all());
      return outcomeOf(graph, items, "round robin");
    });

  const byCycles = complete(() => (order ? units.of(order) : units.all()));
  if (!dense) return byCycles ?? inTurns(densify(problem, "forbidden"));
  const seeds = byCycles ? [inTurns(dense), byCycles] : [inTurns(dense)];
  return improve(dense, { seeds, allowed, pools: [], complete, rotates: false });
}
