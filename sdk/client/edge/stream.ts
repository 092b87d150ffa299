import { checkBatch, readBatch, readPassMethod } from "../../../solver/model/batch.js";
import { requireAtMost } from "../../../solver/model/limits.js";
import { type Names, readRoster, requireAgents } from "../../../solver/model/names.js";
import type { Result } from "../../../solver/model/result.js";
import { STEP_VALUES } from "../../../solver/model/steps.js";
import type { Values } from "../../../solver/model/table.js";
import type { SessionOptions } from "../../../solver/plan/session.js";
import type { ItemStream } from "../options.js";
import { pacer } from "../pace.js";
import type { Edge, Hooks } from "./connection.js";
import { EDGE_AGENTS, EDGE_ITEMS } from "./contract.js";
import { nameAgents } from "./name-agents.js";
import { type Job, upload } from "./upload.js";

/**
 * What `createSession` would give for these batches. No more than one chunk of them is held at a time, and a batch may
 * be overwritten as soon as the next is asked for.
 */
export async function streamToEdge(
  edge: Edge,
  source: ItemStream,
  { method }: Pick<SessionOptions, "method"> = {},
  hooks: Hooks = {},
): Promise<Result> {
  const agents = requireAgents(readRoster(source.agents, "agent"));
  requireEdgeSize(agents.count, 0);
  const job: Job = {
    agents: agents.count,
    method: readPassMethod(method),
    engine: "wasm",
    mayFallBack: method !== "market",
  };
  return nameAgents(await upload(edge, job, piecesOf(source.items, agents, hooks.signal), null, hooks), agents);
}

export function requireEdgeSize(agents: number, items: number): void {
  const remedy = "Solve it on this device.";
  requireAtMost(agents, EDGE_AGENTS, "agents at the edge", remedy);
  requireAtMost(items, EDGE_ITEMS, "items at the edge", remedy);
}

/** Checked, and regrouped into pieces of one size. They are i32 until the first batch that is not. */
async function* piecesOf(batches: ItemStream["items"], agents: Names, signal?: AbortSignal): AsyncGenerator<Values> {
  const n = agents.count;
  const size = n * Math.ceil(STEP_VALUES / n);
  const pause = pacer(signal);
  let piece: Values = new Int32Array(size);
  let filled = 0;
  let count = 0;
  let inChores = false;
  for await (const batch of batches) {
    const values = readBatch(batch, agents, count);
    requireEdgeSize(n, count + values.length / n);
    if (values.BYTES_PER_ELEMENT > piece.BYTES_PER_ELEMENT) piece = Float64Array.from(piece);
    let at = 0;
    do {
      await pause();
      const part = values.subarray(at, at + size - filled);
      inChores = checkBatch(part, agents, count, inChores);
      piece.set(part, filled);
      at += part.length;
      count += part.length / n;
      filled = (filled + part.length) % size;
      if (filled === 0 && part.length > 0) yield piece.slice();
    } while (at < values.length);
  }
  if (filled > 0) yield piece.subarray(0, filled);
}
