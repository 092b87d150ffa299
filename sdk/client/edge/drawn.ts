// A binary body carries no names, so the draw is made here: the table goes in its order, and the bundles come back.

import { Drawing } from "../../../solver/draw/drawing.js";
import { Names } from "../../../solver/model/names.js";
import type { Plan } from "../../../solver/model/options.js";
import type { Problem } from "../../../solver/model/problem.js";
import type { Result } from "../../../solver/model/result.js";
import { auditedResult } from "../../../solver/plan/result.js";

/** For a plain table without copies. The audit is made again, since its witnesses are the first in the order given. */
export async function sendDrawn(
  given: Problem,
  plan: Plan,
  send: (problem: Problem) => Promise<Result>,
): Promise<Result> {
  const drawing = new Drawing(given, plan);
  const [agents, items] = [given.agents, given.items].map(({ noun, count }) => new Names(noun, count));
  const reply = await send({ ...drawing.problem, agents, items });
  const { procedure, guarantee, goal, optimal, envyFreeExists, stats, welfare } = reply;
  const owners = new Uint16Array(items.count);
  for (const [agent, bundle] of reply.bundles.entries())
    for (const item of bundle.items) owners[item as number] = agent;
  const outcome = { procedure, guarantee, goal, optimal, envyFreeExists, ...stats, bounds: welfare.bounds, owners };
  return auditedResult(given, drawing.restored(drawing.withTiesBroken(outcome)), plan.engine);
}
