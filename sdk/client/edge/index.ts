import { isDrawn } from "../../../solver/draw/drawing.js";
import type { Instance, Options } from "../../../solver/model/instance.js";
import { AUTO_VALUES } from "../../../solver/model/limits.js";
import type { Plan } from "../../../solver/model/options.js";
import type { Problem } from "../../../solver/model/problem.js";
import type { Result } from "../../../solver/model/result.js";
import { passMethodOf } from "../../../solver/plan/allocate.js";
import { inSlices } from "../pace.js";
import { Connection, type Edge, type Hooks } from "./connection.js";
import { EDGE_AGENTS, EDGE_ITEMS, outgrowsEdge } from "./contract.js";
import { sendDrawn } from "./drawn.js";
import { jsonBody } from "./json.js";
import { blameAge, NO_DRAW, withOlderServer } from "./older-server.js";
import { requireEdgeSize } from "./stream.js";
import { sendTable } from "./table.js";

export type { Edge, Hooks } from "./connection.js";
export { streamToEdge } from "./stream.js";

/** Unasked, an instance goes only if it is big, and the edge can take it in a single pass. Copies do not make it big. */
export function goesToEdge(problem: Problem, plan: Plan, where = "auto"): boolean {
  if (where === "edge") return !outgrowsEdge(problem, plan);
  const { agents, items, units } = problem;
  const fits =
    agents.count <= EDGE_AGENTS && units.count <= EDGE_ITEMS && plan.engine === "wasm" && isBareTable(problem, plan);
  return fits && agents.count * Math.min(items.count, units.count) > AUTO_VALUES && !!passMethodOf(problem, plan);
}

/** Whether the values, in the right order, say everything. A binary body carries nothing else. */
function isBareTable({ features, meaning, rules }: Problem, { goal, trace }: Plan): boolean {
  return features.length === 0 && !rules.closable && meaning === "worth" && !goal && !trace;
}

/** A call as it was made, which JSON carries, and as it was read. */
export interface Task {
  instance: Instance;
  options: Options;
  problem: Problem;
  plan: Plan;
}

/** What `allocate` would return or throw, from the endpoint. */
export async function allocateAtEdge(
  edge: Edge,
  { instance, options, problem, plan }: Task,
  hooks: Hooks,
): Promise<Result> {
  const { agents, units } = problem;
  requireEdgeSize(agents.count, units.count);
  const method = passMethodOf(problem, plan) ?? (plan.method === "auto" && !units.hasCopies && "auto");
  if (method && isBareTable(problem, plan)) {
    const send = (sent: Problem): Promise<Result> =>
      sendTable(edge, sent, { agents: agents.count, method, engine: plan.engine }, plan, hooks);
    return method === "auto" && isDrawn(problem, plan) ? sendDrawn(problem, plan, send) : send(problem);
  }
  const body = await inSlices(jsonBody(instance, options, problem), hooks.signal);
  const result = await new Connection(edge, hooks.signal).request<Result>("POST", "allocate", body).catch(blameAge);
  return isDrawn(problem, plan) && !result.draw && !passMethodOf(problem, plan)
    ? withOlderServer(result, NO_DRAW)
    : result;
}
