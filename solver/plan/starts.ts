// Each procedure as a start: from a task to an allocation, with its steps if they are asked for.

import { type EnvyGraph, withGraph } from "../engine/graph.js";
import { refuseChore } from "../model/dense.js";
import type { Goal } from "../model/instance.js";
import type { Groups } from "../model/problem.js";
import type { Manner } from "../model/result.js";
import { flatTable } from "../model/table.js";
import { UNHELD } from "../model/units.js";
import { capped, poolsOf } from "../procedures/capped.js";
import { draft } from "../procedures/draft.js";
import { type Allowed, roundRobin, withForbidden } from "../procedures/forbidden.js";
import { algorithmH } from "../procedures/groups.js";
import { firstItems, oneEach } from "../procedures/matchings.js";
import { monotone, monotoneByGain } from "../procedures/monotone.js";
import { type Outcome, outcomeOf } from "../procedures/outcome.js";
import { pickInTurns } from "../procedures/picking.js";
import { plannedMarket } from "../procedures/table-pass.js";
import type { Routing } from "../search/largest-total.js";
import { methodWith, type Task } from "../search/task.js";
import type { Assignment } from "../valuations/assignment.js";
import { answerNow, type Valuation } from "../valuations/valuation.js";
import { refuseCaps, refuseCut } from "./infeasible.js";

/** The table of procedures adds the name and the guarantee. */
export type Start = Omit<Outcome, "procedure" | "guarantee">;

/** With the table at hand, a wider window than `stream`'s costs little. No procedure has a wider one. */
export const WIDEST_WINDOW = 256;

export function byDraft(task: Task): Start | undefined {
  const { given } = task;
  return onGraph(task, (graph) => draft(graph, given));
}

export function byMarket({ problem, plan, dense, onItem }: Task): Start {
  const table = flatTable(problem.agents, problem.items, dense.byItem, false);
  return plannedMarket({ table, units: problem.units }, { ...plan, onItem });
}

export function byCategories(task: Task): Start | undefined {
  const { given, problem } = task;
  return onGraph(task, (graph) => capped(graph, given, poolsOf(problem)), "turns");
}

/** It reads one item at a time and holds no table. It may give up. */
export function byCyclesAmongAllowed(task: Task): Start | undefined {
  const { problem, plan } = task;
  const { table, units } = problem;
  return onGraph(task, (graph) => {
    const load = (unit: number): number => {
      const slot = graph.loadBlock(table.block(units.itemOf(unit), 1), unit);
      if (graph.ledger.lows[slot] < 0) refuseChore(problem, units.itemOf(unit), methodWith(plan, problem));
      return slot;
    };
    return withForbidden(graph, load, allowedIn(task), orderOf(task), 4 * units.count + 100);
  });
}

export function byTurnsAmongAllowed(task: Task): Start | undefined {
  const { given } = task;
  return onGraph(task, (graph) => roundRobin(graph, given, allowedIn(task), given.units.all()), "turns");
}

export function byMonotoneCycles(task: Task): Start | undefined {
  const { valuation, problem } = task;
  return onGraph(task, (graph) => answerNow(monotone(graph, valuation as Valuation, problem.units, orderOf(task))));
}

export function byGain(task: Task): Start | undefined {
  const { valuation, problem } = task;
  return onGraph(task, (graph) => answerNow(monotoneByGain(graph, valuation as Valuation, problem.units)));
}

export function byAlgorithmH(task: Task): Start | undefined {
  const { given, problem } = task;
  const valuation = task.valuation as Valuation<Assignment>;
  return onGraph(task, (graph) => algorithmH(graph, given, valuation, problem.groups as Groups, problem.units));
}

export function byPicking({ problem, plan, given }: Task): Start | undefined {
  const picks = pickInTurns(problem, given);
  if (!picks) return undefined;
  const owners = new Uint16Array(given.items);
  for (const { agent, item } of picks) owners[item] = agent;
  const trace = plan.trace ? picks.map((pick) => ({ type: "give" as const, ...pick })) : undefined;
  return { owners, engine: plan.engine, rotations: 0, optimal: false, trace, manner: "turns" };
}

export function byFirstItems(task: Task): Start {
  return routed(task, firstItems(task));
}

export function byOneEach(task: Task, goal: Goal): Start {
  return routed(task, oneEach(task, goal));
}

/** Ties in the total are left to the search, so this start is never the last word. */
export function byLargestTotal(task: Task): Start {
  return routed(task, { ...task.routing, largest: false });
}

export function routed(task: Task, { owners, largest, cut, impossible }: Routing): Start {
  const { engine, trace } = task.plan;
  if (cut) refuseCut(task, cut);
  if (impossible) refuseCaps(task, true);
  const steps = trace ? Array.from(owners, (agent, item) => ({ type: "give" as const, item, agent })) : undefined;
  return { owners, engine, rotations: 0, optimal: largest, trace: steps?.filter(({ agent }) => agent !== UNHELD) };
}

/** Nothing if `work` returns false. */
function onGraph(
  { problem, plan, onItem }: Task,
  work: (graph: EnvyGraph) => unknown,
  manner: Manner = "unenvied",
): Start | undefined {
  const items = problem.units.count;
  const slots = plan.method === "draft" ? Math.max(1, Math.min(items, WIDEST_WINDOW)) : 1;
  const { engine, trace } = plan;
  return withGraph({ agents: problem.holders.count, items, engine, trace, onItem, slots }, (graph) =>
    work(graph) === false ? undefined : { ...outcomeOf(graph, items, ""), manner },
  );
}

function orderOf({ problem: { units }, plan: { order } }: Task): number[] {
  return order ? units.of(order) : units.all();
}

function allowedIn({ problem: { rules, units } }: Task): Allowed {
  return (agent, unit) => rules.allows(agent, units.itemOf(unit));
}
