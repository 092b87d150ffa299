import type { Instance, Options } from "../../model/instance.js";
import { AUTO_VALUES, requireAtMost } from "../../model/limits.js";
import type { Plan } from "../../model/options.js";
import type { Problem } from "../../model/problem.js";
import type { Result } from "../../model/result.js";
import { copyTable } from "../../model/table.js";
import { passMethodOf } from "../../solve/allocate.js";
import { Connection, type Edge, type Hooks } from "./connection.js";
import { EDGE_AGENTS, EDGE_ITEMS, EDGE_TEXT_BYTES } from "./contract.js";
import { requireEdgeSize } from "./stream.js";
import { sendTable } from "./table.js";

export type { Edge, Hooks } from "./connection.js";
export { streamToEdge } from "./stream.js";

/** Whether an instance is big, and one that the edge can take in a single pass. Copies do not make a table big. */
export function suitsEdge(problem: Problem, plan: Plan): boolean {
  const { agents, items, units } = problem;
  const fits = agents.count <= EDGE_AGENTS && units.count <= EDGE_ITEMS && plan.engine === "wasm" && !plan.trace;
  return fits && agents.count * Math.min(items.count, units.count) > AUTO_VALUES && !!passMethodOf(problem, plan);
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
  const { agents, items, units, features } = problem;
  requireEdgeSize(agents.count, units.count);
  const isPlainAuto = plan.method === "auto" && features.length === 0 && !units.hasCopies;
  const method = passMethodOf(problem, plan) ?? (isPlainAuto && "auto");
  if (method && !plan.trace) {
    return sendTable(edge, problem, { agents: agents.count, method, engine: plan.engine }, plan.order, hooks);
  }

  // A value takes two characters at least.
  requireAtMost(agents.count * items.count, EDGE_TEXT_BYTES / 2, "values in JSON", "Solve it on this device.");
  // JSON would turn NaN into null, so it is refused here.
  copyTable(problem.table);
  hooks.onProgress?.({ done: 0, total: units.count });
  const body = JSON.stringify({ instance: withLists(instance), options });
  const result = await new Connection(edge, hooks.signal).request<Result>("POST", "allocate", body);
  hooks.onProgress?.({ done: units.count, total: units.count });
  return result;
}

/** JSON has no typed arrays. */
function withLists({ matrix, valuations, ...rest }: Instance): object {
  if (matrix) return { ...rest, matrix: { ...matrix, values: Array.from(matrix.values) } };
  return { ...rest, valuations: Array.isArray(valuations) ? valuations.map((row) => Array.from(row)) : valuations };
}
