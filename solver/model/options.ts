import { refuse } from "./errors.js";
import { mismatch, readChoice, readFields } from "./fields.js";
import type { Engine, Goal, Method } from "./instance.js";
import { limits, requireAtMost } from "./limits.js";
import { field, option, say, setting, type Term } from "./message.js";
import type { Setting } from "./problem.js";

/** Checked options, with their defaults filled in. */
export interface Plan {
  method: Method;
  /** Absent where the instance decides. */
  goal?: Goal;
  seed?: string;
  engine: Engine;
  /** Item indices. */
  order?: number[];
  trace: boolean;
  /** With an earlier division: the most pairs that may be taken back. */
  moves?: number;
}

export const METHODS: readonly Method[] = ["auto", "lottery", "classic", "draft", "stream", "market"];

export const GOALS: readonly Goal[] = ["nash", "total", "envy-free", "least"];

/** Every agent's name is hashed with it. */
const LONGEST_SEED = 1_000;

export function readEngine(engine: unknown = "wasm"): Engine {
  return readChoice<Engine>(engine, field("engine"), ["wasm", "ts"], "invalid_option");
}

export function readPlan(input: unknown, { items, units, rules }: Setting): Plan {
  const options = readFields(
    input ?? {},
    "options",
    ["method", "goal", "seed", "moves", "engine", "order", "trace"],
    "invalid_option",
  );
  const ordered = options.order !== undefined;
  const { method = ordered ? "classic" : "auto", trace = false } = options;
  const plan: Plan = {
    method: readChoice<Method>(method, field("method"), METHODS, "invalid_option"),
    engine: readEngine(options.engine),
    trace: readChoice(trace, "trace", [true, false], "invalid_option"),
  };
  if (options.goal !== undefined) {
    plan.goal = readChoice(options.goal, field("goal"), GOALS, "invalid_option");
    if (method !== "auto")
      refuse(
        "invalid_option",
        say`${methodNamed(plan.method)} follows no goal. Use ${setting("method", "auto")}, or leave out ${field("goal")}.`,
      );
  }
  if (options.seed !== undefined) plan.seed = readSeed(options.seed, plan.method);
  if (rules.previous && method !== "auto") {
    refuse(
      "unsupported",
      say`Only ${setting("method", "auto")} keeps an earlier division. Use it, or leave out ${field("previous")}.`,
    );
  }
  if (options.moves !== undefined) plan.moves = readMoves(options.moves, rules.previous !== undefined);
  if (plan.trace) requireAtMost(units.count, limits.tracedItems, "items with trace", say`Leave out ${field("trace")}.`);
  if (!ordered) return plan;

  if (method !== "classic") {
    refuse(
      "invalid_option",
      say`${methodNamed(plan.method)} chooses its own order. Use ${setting("method", "classic")}, or leave out ${field("order")}.`,
    );
  }
  plan.order = items.findAll(options.order, field("order"), "invalid_option");
  const times = new Int32Array(items.count);
  for (const item of plan.order) times[item]++;
  for (const [wrong, fault] of [
    [times.findIndex((count) => count > 1), "repeats"],
    [times.indexOf(0), "leaves out"],
  ] as const) {
    if (wrong >= 0)
      refuse("invalid_option", say`${field("order")} ${fault} ${items.label(wrong)}. List every item once.`);
  }
  return plan;
}

function readMoves(moves: unknown, hasPrevious: boolean): number {
  if (!Number.isInteger(moves) || (moves as number) < 0)
    mismatch(field("moves"), moves, "a whole number, 0 or more", "invalid_option");
  if (!hasPrevious) {
    refuse(
      "invalid_option",
      say`There is no earlier division to change. Give ${field("previous")}, or leave out ${option("moves")}.`,
    );
  }
  return moves as number;
}

function readSeed(seed: unknown, method: Method): string {
  const text = typeof seed === "string" || Number.isFinite(seed) ? String(seed) : "";
  if (text === "" || text.length > LONGEST_SEED)
    mismatch(field("seed"), seed, "a number, or text of 1 to 1,000 characters", "invalid_option");
  if (method !== "auto" && method !== "lottery") {
    refuse(
      "invalid_option",
      say`There is no draw under ${setting("method", method)}. Use ${setting("method", "auto")}, or leave out ${option("seed")}.`,
    );
  }
  return text;
}

/** For the start of a sentence. */
export function methodNamed(method: Method): Term {
  return setting("method", method, `Method "${method}"`);
}
