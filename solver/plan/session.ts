import { blockSize } from "../engine/sweep.js";
import { checkBatch, readBatch, readPassMethod } from "../model/batch.js";
import { refuse } from "../model/errors.js";
import { readFields } from "../model/fields.js";
import type { Engine, Input, Numbers } from "../model/instance.js";
import { limits } from "../model/limits.js";
import { Names, readRoster, requireAgents } from "../model/names.js";
import { readEngine } from "../model/options.js";
import { settingOf } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { OnePass, type PassMethod } from "../procedures/one-pass.js";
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
