/** The name of an agent or item when names are given, and its zero-based index otherwise. */
export type Id = string | number;

/** All values in one flat array. Item-major is fastest: every agent's value for item 0, then for item 1, and so on. */
export interface Matrix {
  values: Int32Array | Float64Array;
  agents: number;
  items: number;
  layout: "item-major" | "agent-major";
}

export interface Instance {
  agents?: string[];
  items?: string[];
  /** A row for each agent; a missing entry of a named row is 0. A negative value marks a chore. */
  valuations?: number[][] | Record<string, Record<string, number>>;
  /** Instead of `valuations`. */
  matrix?: Matrix;
  /** Identical units of an item; default 1. */
  copies?: Record<Id, number>;
  /** Nobody gets more than `cap` items from a category. */
  categories?: Record<string, { items: Id[]; cap: number }>;
  /** For an agent, the items that they must not get. */
  forbidden?: Record<Id, Id[]>;
  /** For an agent, the most that any bundle is worth to them. */
  budgets?: Record<Id, number>;
  /** Sets of items that are worth `bonus` more to an agent when held together. */
  synergies?: { agent: Id; items: Id[]; bonus: number }[];
  /** Groups of agents get the bundles, and each member uses one item. */
  groups?: Record<string, Id[]>;
}

export type Method = "auto" | "classic" | "draft" | "stream";

export type Engine = "wasm" | "ts";

export interface Options {
  /** Default "auto", or "classic" when `order` is given. */
  method?: Method;
  /** Default "wasm". Where WASM SIMD cannot run, "ts" runs with a notice. */
  engine?: Engine;
  /** The item order for "classic": every item once. */
  order?: Id[];
  /** Record every step in `result.trace`. */
  trace?: boolean;
}

/** Who holds what, as `check` takes it. A copy repeats its item's id. */
export interface Holding {
  agent: Id;
  items: Id[];
}
