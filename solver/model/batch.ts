// Reading items that arrive over time. A page checks them itself, so this stands apart from the engine.

import { refuse } from "./errors.js";
import { mismatch, readChoice } from "./fields.js";
import { limits, requireAtMost } from "./limits.js";
import type { Names } from "./names.js";
import { cellPlace, isValue, refuseValue, type Values } from "./table.js";
import { isValues, readRow } from "./valuations.js";
import { counted } from "./wording.js";

export function readPassMethod(method: unknown = "auto"): "classic" | "stream" | "market" {
  const choice = readChoice(method, "method", ["auto", "classic", "stream", "market"] as const, "invalid_option");
  return choice === "auto" ? "market" : choice;
}

/** A batch as one item-major array. `first` is the number of its first item. */
export function readBatch(batch: unknown, agents: Names, first: number): Values {
  const n = agents.count;
  if (!isValues(batch) && !Array.isArray(batch))
    mismatch("values", batch, "a list of numbers, an Int32Array or a Float64Array");
  const nested = typeof batch[0] === "object" && batch[0] !== null;
  const count = nested ? batch.length : batch.length / n;
  if (!Number.isInteger(count)) {
    refuse(
      "invalid_instance",
      `The batch has ${counted(batch.length, "value")}, but each item needs ${n}, one for each agent.`,
    );
  }
  requireAtMost(first + count, limits.items, "items");
  if (!Array.isArray(batch)) return batch;
  for (let index = 0; nested && index < count; index++) {
    const { length } = readRow(batch[index], `values[${index}]`);
    if (length !== n)
      refuse(
        "invalid_instance",
        `Item ${first + index} has ${counted(length, "value")}, but needs ${n}, one for each agent.`,
      );
  }
  return new Float64Array(count * n).map((_, at) => {
    const index = Math.floor(at / n);
    const value: unknown = nested ? batch[index][at % n] : batch[at];
    return typeof value === "number" ? value : refuseValue(value, cellPlace(agents, at % n, `item ${first + index}`));
  });
}

/** Finds every fault before any item is given. Returns whether the chores have begun. */
export function checkBatch(values: Values, agents: Names, first: number, inChores: boolean): boolean {
  const n = agents.count;
  let choreSeen = inChores;
  for (let row = 0, item = first; row < values.length; row += n, item++) {
    let high = -Infinity;
    for (let agent = 0; agent < n; agent++) {
      const value = values[row + agent];
      if (!isValue(value)) refuseValue(value, cellPlace(agents, agent, `item ${item}`));
      if (value > high) high = value;
    }
    if (high > 0 && choreSeen) refuseLateGood(`item ${item}`);
    choreSeen ||= high < 0;
  }
  return choreSeen;
}

export function refuseLateGood(item: string): never {
  refuse(
    "good_after_chore",
    `Somebody values ${item} above 0, but it comes after an item that is a chore for everybody. Send the goods first.`,
  );
}
