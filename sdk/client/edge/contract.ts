// What the client and the Worker must agree on.

import { isLarge } from "../../../solver/model/limits.js";
import type { Plan } from "../../../solver/model/options.js";
import type { Problem } from "../../../solver/model/problem.js";
import { passMethodOf } from "../../../solver/plan/allocate.js";

/** How a binary body spells a value. Both are little-endian. */
export type Dtype = "i32" | "f64";

/** The largest instance that the edge takes, whatever its values. */
export const EDGE_AGENTS = 1_024;
export const EDGE_ITEMS = 2_000_000;

/** The longest that the edge spends on one request. */
export const EDGE_REQUEST_SECONDS = 600;

/** The largest JSON or CSV body. */
export const EDGE_TEXT_BYTES = 4 * 1024 * 1024;

/** Whether a plain table needs the search, and is more than the edge can hold for it. */
export function outgrowsEdge(problem: Problem, plan: Plan): boolean {
  const { agents, units, features } = problem;
  const isSearched = plan.method === "auto" && features.length === 0 && !passMethodOf(problem, plan);
  return isSearched && agents.count <= EDGE_AGENTS && isLarge(agents.count, units.count);
}
