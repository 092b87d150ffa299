// An additive table as a binary body. The edge takes items as they come, so their sequence is settled here.

import type { Plan } from "../../../solver/model/options.js";
import type { Problem } from "../../../solver/model/problem.js";
import type { Result } from "../../../solver/model/result.js";
import { STEP_VALUES } from "../../../solver/model/steps.js";
import { checkItem, isValue, type Values } from "../../../solver/model/table.js";
import { planMarket } from "../../../solver/procedures/market-plan.js";
import { GoodsFirst } from "../../../solver/procedures/one-pass.js";
import { inSlices, pacer } from "../pace.js";
import type { Edge, Hooks } from "./connection.js";
import { nameAgents } from "./name-agents.js";
import { type Job, upload } from "./upload.js";

export async function sendTable(
  edge: Edge,
  problem: Problem,
  job: Job,
  { method, order }: Plan,
  hooks: Hooks,
): Promise<Result> {
  const { agents, items, units, table } = problem;
  const n = agents.count;
  const step = Math.ceil(STEP_VALUES / n);
  const pause = pacer(hooks.signal);

  // Every value is read before any is sent, so that a mistake costs no upload and is reported with its names.
  const isPlanned = method === "auto" && job.method === "market";
  const plan = isPlanned ? await inSlices(planMarket(problem, job.engine), hooks.signal) : undefined;
  const sequence = plan?.order ?? new Int32Array(units.count);
  const waiting: number[] = [];
  // `auto` sees the whole table, and finds its own order.
  const rule = method === "auto" ? undefined : new GoodsFirst();
  let whole = true;
  let placed = 0;
  const place = (item: number): void => {
    for (let unit = units.firstOf(item); unit < units.firstOf(item + 1); unit++) sequence[placed++] = unit;
  };
  await inSteps(items.count, (position) => {
    const item = order ? order[position] : position;
    let high = -Infinity;
    for (let agent = 0; agent < n; agent++) {
      const value = table.at(agent, item);
      if (!isValue(value)) checkItem(table, item);
      if (value > high) high = value;
      if ((value | 0) !== value) whole = false;
    }
    if (units.copiesOf(item) > 0 && rule?.mustWait(high)) waiting.push(item);
    else if (!plan) place(item);
  });
  await inSteps(waiting.length, (index) => place(waiting[index]));

  async function* pieces(): AsyncGenerator<Values> {
    for (let first = 0; first < sequence.length; first += step) {
      await pause();
      const part = sequence.subarray(first, first + step).map((unit) => units.itemOf(unit));
      const piece = new (whole ? Int32Array : Float64Array)(part.length * n);
      table.gather(part, piece);
      yield piece;
    }
  }
  const result = await upload(
    edge,
    { ...job, forecast: plan?.forecast, mayFallBack: isPlanned },
    pieces(),
    units.count,
    hooks,
  );
  const { bounds } = result.welfare;
  if (bounds.nash) bounds.nash = Math.min(bounds.nash, plan?.nash ?? Infinity);

  // From positions in the sequence back to ids, in item order. Each list is refilled in place.
  const { bundles } = result;
  const owners = new Uint16Array(units.count);
  const filled = new Int32Array(n);
  for (const [agent, { items: positions }] of bundles.entries()) {
    await inSteps(positions.length, (index) => {
      owners[sequence[positions[index] as number]] = agent;
    });
  }
  await inSteps(units.count, (unit) => {
    bundles[owners[unit]].items[filled[owners[unit]]++] = items.id(units.itemOf(unit));
  });
  return nameAgents(result, agents);

  async function inSteps(count: number, visit: (index: number) => void): Promise<void> {
    for (let index = 0; index < count; index++) {
      if (index % step === 0) await pause();
      visit(index);
    }
  }
}
