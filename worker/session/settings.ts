import { readEngine, readFields, readForecast, readPassMethod, readRoster, requireAgents } from "../../sdk/internal.js";
import { readDtype } from "../http/item-body.js";
import { mediaTypeOf } from "../http/media-type.js";
import { readJsonBody } from "../http/text-body.js";
import { limits } from "../limits.js";
import { type Lease, requireRun } from "../memory/lease.js";
import type { State } from "./store.js";

/** The body that creates a session. */
export async function readSettings(request: Request, lease: Lease): Promise<Omit<State, "chunks" | "expires">> {
  mediaTypeOf(request, ["application/json"]);
  const limit = { bytes: limits.settingsBytes, remedy: "Values go in chunks, and agents can be just a number." };
  const { content } = await readJsonBody(request, lease, limit);
  const fields = readFields(content, "The body", ["agents", "dtype", "method", "engine", "forecast"]);
  const { count, list } = requireAgents(readRoster(fields.agents, "agent"));
  const engine = readEngine(fields.engine);
  requireRun({ agents: count, engine });
  const method = readPassMethod(fields.method);
  return {
    agents: list ? [...list] : count,
    dtype: readDtype(fields.dtype),
    method,
    engine,
    ...(fields.forecast !== undefined && { forecast: readForecast(fields.forecast, count, method) }),
  };
}
