// What passes between a client and its worker.

import type { ErrorCode } from "../../solver/model/errors.js";
import type { Phrase } from "../../solver/model/message.js";
import type { Noun } from "../../solver/model/names.js";
import type { Plan } from "../../solver/model/options.js";
import type { Problem } from "../../solver/model/problem.js";
import type { Result } from "../../solver/model/result.js";
import type { Values } from "../../solver/model/table.js";
import type { PassMethod } from "../../solver/procedures/one-pass.js";

export type Roster = [noun: Noun, count: number, list?: readonly string[]];

/** A checked problem, with its values as typed, in plain data, which no caller's object can stop from being cloned. */
export interface PackedProblem extends Omit<Problem, "agents" | "items" | "holders" | "table" | "groups"> {
  agents: Roster;
  items: Roster;
  groups?: { names: Roster; members: number[][] };
  values: Values;
  byAgent: boolean;
}

/** A worker serves one call at a time: `solve`, or `open`, `add` for each batch, and `finish`. */
export interface Solver {
  solve(packed: PackedProblem, plan: Plan): Result;
  open(agents: Roster, method: PassMethod): void;
  add(values: Values): void;
  finish(): Result;
}

/** A refusal travels as data, because a cloned error loses its class and its code. */
export type Reply<T> = { value: T } | { code: ErrorCode; message: Phrase };

export type Serve = <Name extends keyof Solver>(
  name: Name,
  ...input: Parameters<Solver[Name]>
) => Reply<ReturnType<Solver[Name]>>;

/** Beside comlink's replies, a worker sends its version when it starts, and a count of items as it works. */
export type News = string | number;
