import type { Engine, Goal, Holding, Id, Meaning } from "./instance.js";

export interface Bundle extends Holding {
  /** What the bundle is worth to its holder. */
  value: number;
}

/** `agent` values the bundle of `envies` at `by` more than their own. With rankings alone, `by` is null. */
export interface Envy {
  agent: Id;
  envies: Id;
  by: number | null;
}

/** `agent` is `by` short of their proportional share. */
export interface Shortfall {
  agent: Id;
  by: number;
}

/** A broken constraint. */
export interface Breach {
  kind: "copies" | "forbidden" | "cap" | "load" | "seats" | "assigned" | "cash";
  message: string;
  agent?: Id;
  item?: Id;
  category?: string;
}

/** For each flag that is false, one case that shows it. For EF1, EFX and PROP1, `by` is what remains after the one item. */
export interface Witnesses {
  envyFree?: Envy;
  ef1?: Envy;
  efx?: Envy;
  proportional?: Shortfall;
  prop1?: Shortfall;
  /** The first item that is not given out in full, and how many units are missing in all. */
  complete?: { item: Id; missing: number };
  feasible?: Breach;
}

/** Computed from the bundles. A flag is null where it is undefined for the instance or too costly to find out. */
export interface Fairness {
  /** Nobody prefers another bundle. */
  envyFree: boolean | null;
  /** Any envy ends once one well-chosen item is removed. */
  ef1: boolean | null;
  /** Any envy ends once any one item is removed, not counting items worth 0 to the envier. */
  efx: boolean | null;
  /** Everybody gets at least 1/n of what all the items are worth to them. */
  proportional: boolean | null;
  /** Everybody would, with one more good or one chore fewer. */
  prop1: boolean | null;
  /** Every item is given. */
  complete: boolean | null;
  /** No cap, forbidden pair or number of copies is broken. */
  feasible: boolean | null;
  witnesses: Witnesses;
}

export interface Welfare {
  /** The sum of the bundles' values. */
  total: number;
  /** The lowest of them. */
  least: number;
  /** Their geometric mean; null if one is negative. */
  nash: number | null;
  /** The largest α ≤ 1 for which the allocation is α-EFX; null with chores. */
  efxRatio: number | null;
  /** No allocation within the rules does better than these. Null where none is known. */
  bounds: Bounds;
}

export interface Bounds {
  nash: number | null;
  total: number | null;
}

/** Money that passes between two agents. */
export interface Transfer {
  from: Id;
  to: Id;
  amount: number;
}

/** One event of a run. Replaying the steps from empty bundles gives the result's bundles. */
export type Step =
  | { type: "give"; item: Id; agent: Id }
  /** Each agent of the cycle takes the bundle of the next, and the last takes that of the first. */
  | { type: "rotate"; cycle: Id[] }
  /** A rotation handed `agent` a forbidden item, which goes back to the pool. */
  | { type: "return"; item: Id; agent: Id }
  /** `auto` improves the allocation with these moves, made together. */
  | { type: "move"; moves: { item: Id; from: Id; to: Id }[] };

export interface Stats {
  engine: Engine;
  rotations: number;
  /** With `allocateWith`, how often the function was called. */
  questions?: number;
}

/** Plain JSON. */
export interface Result {
  /** In agent (or group) order, each with its items in item order. */
  bundles: Bundle[];
  /** What ran. */
  procedure: string;
  /** What the procedure promises. */
  guarantee: string;
  fairness: Fairness;
  welfare: Welfare;
  /** With "auto": what it aimed at. */
  goal?: Goal;
  /** Whether no allocation is better for the goal. False means not proved, no more. */
  optimal: boolean;
  /** For a result with envy: whether any allocation within the rules has none. Absent where that is not known. */
  envyFreeExists?: boolean;
  /** Who envies whom; null past 50 agents, where `envies` computes it on request. */
  envy: Envy[] | null;
  stats: Stats;
  notices: string[];
  trace?: Step[];
  /** What the instance's numbers meant, unless that is "worth". */
  meaning?: Meaning;
  /** With ranks: how many of the items given were a 1st choice, a 2nd and so on, and how many were unranked. */
  choices?: { ranked: { rank: number; count: number }[]; unranked: number };
  /** With `seats`: those left empty. */
  spare?: { item: Id; count: number }[];
  /** With `cash`: who pays whom. */
  transfers?: Transfer[];
  /** With `groups`: the item that each member uses, if any. */
  members?: { member: Id; group: string; item: Id | null; value: number }[];
  /** With `groups`: how many items lie unused although another group would gain from them. */
  wasted?: number;
}

/** The result of rankings alone, which has no numbers to report. */
export interface RankedResult extends Omit<Result, "bundles" | "welfare"> {
  bundles: (Holding & { value: null })[];
  welfare: null;
}
