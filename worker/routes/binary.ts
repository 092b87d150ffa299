import {
  type Fields,
  isLarge,
  Names,
  OnePass,
  type Plan,
  type Result,
  readChoice,
  readForecast,
  readPassMethod,
  readPlan,
  refuse,
  requireAgents,
  requireAtMost,
  settingOf,
} from "../../sdk/internal.js";
import { fieldsIn, INSTANCE_PARAMETERS } from "../http/instance-query.js";
import { ItemBody, readDtype } from "../http/item-body.js";
import { OPTION_PARAMETERS, optionsIn, readQuery, readWhole } from "../http/query.js";
import { BodyCopy } from "../http/whole-body.js";
import { limits, USE_SESSION } from "../limits.js";
import { RESULT_BYTES } from "../memory/cost.js";
import { type Lease, requireRun } from "../memory/lease.js";
import { blockFor, ParkableRun } from "../memory/parkable-run.js";
import { finishWithin, solveWithin } from "./solve.js";

/** Feeds the kernel as the items arrive. Only a method that needs the whole table holds it, and only while it is small. */
export async function allocateBinary(request: Request, lease: Lease): Promise<Result> {
  const query = readQuery(request, ["agents", "dtype", "forecast", ...OPTION_PARAMETERS, ...INSTANCE_PARAMETERS]);
  const fields = fieldsIn(query);
  const roster = requireAgents(new Names("agent", readWhole(query.agents, "agents")));
  const noItems = new Names("item", 0);
  const options = optionsIn(query);
  // The rules are read with the table, so until then `moves` is not checked against them.
  const plan = readPlan(fields.previous ? { ...options, moves: undefined } : options, settingOf(roster, noItems));
  const agents = roster.count;
  const run = { agents, engine: plan.engine };
  requireRun(run);
  const planned = readChoice(query.forecast ?? "false", "forecast", ["true", "false"], "invalid_option") === "true";
  if (planned && (plan.method !== "market" || needsTable(plan, fields)))
    refuse("invalid_option", 'A forecast needs method "market", without trace or rules.');
  const form = { agents, dtype: readDtype(query.dtype), first: 0, prefaceBytes: planned ? 16 * agents : 0 };
  const body = new ItemBody(request, form, USE_SESSION);

  const start = (): ParkableRun => {
    const method = readPassMethod(plan.method);
    const forecast = planned ? readForecast([...new Float64Array(body.preface.buffer)], agents, method) : undefined;
    const pass = lease.start(run, () => new OnePass({ ...run, method, forecast, block: blockFor(agents) }));
    return new ParkableRun(pass, lease, run, body.valuesOf);
  };
  let running = !planned && streams(plan, fields, agents, body.declared ?? 0) ? start() : undefined;
  const kept = new BodyCopy(lease);
  let items = 0;
  for await (const piece of body.pieces(lease)) {
    items += body.valuesOf(piece).length / agents;
    lease.hold("job", RESULT_BYTES * items);
    if (!running && streams(plan, fields, agents, items)) {
      running = start();
      await running.add(kept.take());
    }
    if (running) await running.add(piece);
    else kept.add(piece);
  }
  if (running) return running.use((pass) => finishWithin(lease, pass, roster, plan.engine));
  const matrix = { values: body.valuesOf(kept.take()), agents, items, layout: "item-major" };
  return solveWithin(lease, { content: { ...fields, matrix }, messages: [], keeps: 0 }, options);
}

/** Whether a body of at least this many items goes through in one pass. */
function streams(plan: Plan, fields: Fields, agents: number, items: number): boolean {
  const cause = needsTable(plan, fields);
  if (!cause) return plan.method !== "auto" || isLarge(agents, items);
  const remedy = 'Solve it on your own device, or use method "stream" with no other options.';
  requireAtMost(agents * items, limits.heldValues, `values (agents × items) with ${cause}`, remedy);
  return false;
}

/** What in the query, if anything, a single pass would lose. */
function needsTable({ method, trace, goal, seed }: Plan, fields: Fields): string | undefined {
  if (method === "draft" || method === "lottery") return `method "${method}"`;
  return trace ? "trace" : goal ? "goal" : seed ? "seed" : Object.keys(fields)[0];
}
