import { blockSize } from "../engine/sweep.js";
import { refuse } from "../model/errors.js";
import { mismatch, readChoice, readFields } from "../model/fields.js";
import type { Engine, Input, Numbers } from "../model/instance.js";
import { limits, requireAtMost } from "../model/limits.js";
import { Names, readRoster, requireAgents } from "../model/names.js";
import { readEngine } from "../model/options.js";
import { settingOf } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { cellPlace, isValue, refuseValue, type Values } from "../model/table.js";
import { isValues, readRow } from "../model/valuations.js";
import { counted } from "../model/wording.js";
import { OnePass, type PassMethod, refuseLateGood } from "../procedures/one-pass.js";
import { copyOf } from "../procedures/snapshot.js";
import { finishPass } from "./result.js";

export interface SessionOptions {
  /** Their names, or how many there are. */
  agents: string[] | number;
  /** Default "market", which is also what "auto" means here. */
  method?: "auto" | "classic" | "stream" | "market";
  engine?: Engine;
}

/** Whole items, each with a value for every agent: one after another in a flat list, or as a list for each item. */
export type Batch = Int32Array | Float64Array | number[] | number[][];

export type BatchInput = Input<Batch> | readonly Numbers[];

/** An allocation of items that arrive over time. Their ids count from 0, in order of arrival. */
export interface Session {
  /** How many items have been added. */
  readonly items: number;
  /** Items that somebody wants must come before chores for everybody. A batch that is refused changes nothing. */
  add(values: BatchInput): void;
  /** The result for the items so far. It does not disturb what follows. */
  result(): Result;
  /** Frees the session's memory now, rather than when it is collected. */
  close(): void;
}

export function createSession(options: Input<SessionOptions>): Session {
  const fields = readFields(options, "options", ["agents", "method", "engine"], "invalid_option");
  const agents = requireAgents(readRoster(fields.agents, "agent"));
  const engine = readEngine(fields.engine);
  const block = blockSize(agents.count, limits.items, false);
  let pass: OnePass | undefined = new OnePass({
    agents: agents.count,
    method: readPassMethod(fields.method),
    engine,
    block,
  });
  let items = 0;
  const open = (): OnePass => pass ?? refuse("closed", "This session is closed. Create a new one.");
  return {
    get items() {
      return items;
    },
    add(batch) {
      const values = readBatch(batch, agents, items);
      checkBatch(values, agents, items, open().graph.inChores);
      open().add(values);
      items = open().count;
    },
    result() {
      const copy = copyOf(open());
      try {
        return finishUnnamed(copy, agents, engine);
      } finally {
        copy.close();
      }
    },
    close() {
      pass?.close();
      pass = undefined;
    },
  };
}

export function readPassMethod(method: unknown = "auto"): PassMethod {
  const choice = readChoice(method, "method", ["auto", "classic", "stream", "market"] as const, "invalid_option");
  return choice === "auto" ? "market" : choice;
}

/** For a market whose plan was made elsewhere. Any forecast keeps the result EF1. */
export function readForecast(forecast: unknown, agents: number, method: PassMethod): number[] {
  if (method !== "market") refuse("invalid_option", 'A forecast needs method "market".');
  const isAmount = (amount: unknown): boolean => Number.isFinite(amount) && (amount as number) >= 0;
  if (Array.isArray(forecast) && forecast.length === 2 * agents && forecast.every(isAmount)) return forecast;
  refuse("invalid_option", `The forecast must be a list of ${2 * agents} numbers, 0 or more: two for each agent.`);
}

/** Ends a run whose items are known only by their order of arrival. */
export function finishUnnamed(pass: OnePass, agents: Names, engine: Engine): Result {
  const items = new Names("item", pass.count);
  return finishPass(pass, settingOf(agents, items), engine);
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
