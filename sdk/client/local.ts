// The two kinds of call, as they run in a worker on this device.

import { checkBatch, readBatch } from "../../solver/model/batch.js";
import type { Names } from "../../solver/model/names.js";
import type { Plan } from "../../solver/model/options.js";
import type { Result } from "../../solver/model/result.js";
import { inRanges } from "../../solver/model/steps.js";
import type { PassMethod } from "../../solver/procedures/one-pass.js";
import type { Call } from "./calls.js";
import type { ItemStream } from "./options.js";
import { inSlices } from "./pace.js";
import { copyOf, rosterOf } from "./pack.js";
import type { PackedProblem } from "./protocol.js";
import type { Threads } from "./threads.js";

export function solveInWorker(threads: Threads, packed: PackedProblem, plan: Plan, call: Call): Promise<Result> {
  const total = packed.units.count;
  return threads.inTurn(call.signal, (thread) => {
    // Improving and auditing follow the last item, so the end is reported only with the result.
    thread.onItems = (done) => call.onProgress({ done: Math.min(done, total - 1), total });
    return thread.request("solve", [packed, plan], [packed.values, packed.rules.forbidden ?? []].flat());
  });
}

/** Asks for a batch only once the last one is taken in, so that a fast source never piles up in memory. */
export function streamToWorker(
  threads: Threads,
  agents: Names,
  items: ItemStream["items"],
  method: PassMethod,
  { signal, onProgress }: Call,
): Promise<Result> {
  return threads.atOnce(signal, async (thread) => {
    const n = agents.count;
    let done = 0;
    let inChores = false;
    try {
      await thread.request("open", [rosterOf(agents), method]);
      for await (const batch of items) {
        let values = readBatch(batch, agents, done);
        if (values === batch) values = await inSlices(copyOf(values), signal);
        const checks = inRanges(values.length / n, n, (from, to) => {
          inChores = checkBatch(values.subarray(from * n, to * n), agents, done + from, inChores);
        });
        await inSlices(checks, signal);
        done += values.length / n;
        await thread.request("add", [values], [values]);
        onProgress({ done, total: null });
        signal.throwIfAborted();
      }
      return await thread.request("finish", []);
    } catch (error) {
      // The worker still holds the unfinished session.
      thread.end();
      throw error;
    }
  });
}
