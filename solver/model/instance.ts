/** The name of an agent or item when names are given, and its zero-based index otherwise. */
export type Id = string | number;

/** All values in one flat array. Item-major is fastest: every agent's value for item 0, then for item 1, and so on. */
export interface Matrix {
  values: Int32Array | Float64Array;
  agents: number;
  items: number;
  layout: "item-major" | "agent-major";
}

/** How many, at least and at most. */
export interface Range {
  min?: number;
  max?: number;
}

/** Bounds on how many of these agents' pairs with these items occur. */
export interface Quota extends Range {
  /** Default: all. */
  agents?: Id[];
  /** Default: all. */
  items?: Id[];
  /** Count for each of them apart. Default: one count for all. */
  per?: "agent" | "item";
  /** A count of 0 is allowed too. */
  orNone?: boolean;
}

/** What the numbers say: how much an item is worth, how much it costs, or its place in a ranking with 1 the best. */
export type Meaning = "worth" | "cost" | "rank";

export interface Instance {
  agents?: string[];
  items?: string[];
  /** A row for each agent; a missing entry of a named row is 0. A negative value marks a chore. */
  valuations?: number[][] | Record<string, Record<string, number>>;
  /** Instead of `valuations`. */
  matrix?: Matrix;
  /** Default "worth". */
  meaning?: Meaning;
  /** Identical units of an item; default 1. */
  copies?: Record<Id, number>;
  /** How many items an agent gets. An entry under `agents` overrides the outer `min` or `max`. */
  loads?: Range & { agents?: Record<Id, Range> };
  /** How many different agents get an item. It needs a `max`. The outer range passes over the items in `copies`. */
  seats?: Range & { items?: Record<Id, Range> };
  /** Nobody gets more than `cap` items from a category, or than their own entry in `caps`. Categories may overlap. */
  categories?: Record<string, { items: Id[]; cap: number; caps?: Record<Id, number> }>;
  /** Limits that count across agents, by name. They only restrict: `seats` and `copies` say how many units exist. */
  quotas?: Record<string, Quota>;
  /** For an agent, what they held in an earlier division, which is then changed as little as possible. */
  previous?: Record<Id, Id[]>;
  /** For an agent, the items that are theirs already. */
  assigned?: Record<Id, Id[]>;
  /** Entitlements; default 1. */
  weights?: Record<Id, number>;
  /** Values are money and agents may pay one another. Payments sum to this: 0, money to share, or a negative bill. */
  cash?: number;
  /** With `cash`: the most that an agent can pay. */
  maxPayments?: Record<Id, number>;
  /** For an agent, the items that they must not get. */
  forbidden?: Record<Id, Id[]>;
  /** For an agent, the most that any bundle is worth to them. */
  budgets?: Record<Id, number>;
  /** Sets of items that are worth `bonus` more to an agent when held together. */
  synergies?: { agent: Id; items: Id[]; bonus: number }[];
  /** Groups of agents get the bundles, and each member uses one item. */
  groups?: Record<string, Id[]>;
}

/** A list of numbers, or any typed array of them. */
export type Numbers = readonly number[] | (ArrayBufferView & ArrayLike<number>);

/** `T` as a call takes it. No call changes its input, so any part may be readonly. */
export type Input<T> = T extends ArrayBufferView ? T : { readonly [Key in keyof T]: Input<T[Key]> };

/** An instance as the calls take it: any part may be readonly, and a row may be a typed array. */
export interface InstanceInput extends Input<Omit<Instance, "valuations">> {
  readonly valuations?: readonly Numbers[] | Input<Record<string, Record<string, number>>>;
}

/** An instance that names its agents and its items, so that every id in its result is a string. */
export type NamedInstance = InstanceInput &
  ({ agents: readonly string[]; items: readonly string[] } | { valuations: Record<string, Record<string, number>> });

export type Method = "auto" | "lottery" | "classic" | "draft" | "stream" | "market";

/** What `auto` raises once EF1 holds: Nash welfare, the sum of the values, freedom from envy, or the lowest value. */
export type Goal = "nash" | "total" | "envy-free" | "least";

export type Engine = "wasm" | "ts";

export interface Options {
  /** Default "auto", or "classic" when `order` is given. */
  method?: Method;
  /** For "auto". Default "nash", or "envy-free" with cash or where not everybody can end above 0. */
  goal?: Goal;
  /** For "auto" and "lottery": it decides the draw, and so who wins a tie. */
  seed?: string | number;
  /** With `previous`: the most pairs that may be taken back. Default: the fewest that the rules and EF1 need. */
  moves?: number;
  /** Default "wasm". Where WASM SIMD cannot run, "ts" runs with a notice. */
  engine?: Engine;
  /** The item order for "classic": every item once. */
  order?: Id[];
  /** Record every step in `result.trace`. */
  trace?: boolean;
}

/** Who holds what, as `check` takes it. A copy repeats its item's id. */
export interface Holding<Name extends Id = Id> {
  agent: Name;
  items: Name[];
  /** With `cash`: what the agent receives, or pays if it is negative. */
  payment?: number;
}
