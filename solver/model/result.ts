import type { Engine, Goal, Holding, Id, Meaning } from "./instance.js";
import type { Message } from "./message.js";

export interface Bundle<Name extends Id = Id> extends Holding<Name> {
  /** What the bundle is worth to its holder. */
  value: number;
}

/** `agent` values the bundle of `envies` at `by` more than their own. With rankings alone, `by` is null. */
export interface Envy<Name extends Id = Id> {
  agent: Name;
  envies: Name;
  by: number | null;
}

/** `agent` is `by` short of their proportional share. */
export interface Shortfall<Name extends Id = Id> {
  agent: Name;
  by: number;
}

/** A broken constraint. */
export interface Breach<Name extends Id = Id> {
  kind: "copies" | "forbidden" | "cap" | "load" | "seats" | "assigned" | "cash" | "payment" | "quota";
  message: string;
  agent?: Name;
  item?: Name;
  category?: string;
  quota?: string;
}

/** For each flag that is false, one case that shows it. For EF1, EFX and PROP1, `by` is what remains after the one item. */
export interface Witnesses<Name extends Id = Id> {
  envyFree?: Envy<Name>;
  ef1?: Envy<Name>;
  efx?: Envy<Name>;
  proportional?: Shortfall<Name>;
  prop1?: Shortfall<Name>;
  /** The first item that is not given out in full, and how many units are missing in all. */
  complete?: { item: Name; missing: number };
  feasible?: Breach<Name>;
}

/** Computed from the bundles. A flag is null where it is undefined for the instance or too costly to find out. */
export interface Fairness<Name extends Id = Id> {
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
  witnesses: Witnesses<Name>;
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
  /** With the goal "least": on the lowest value for each unit of weight. */
  least?: number;
}

/** Money that passes between two agents. */
export interface Transfer<Name extends Id = Id> {
  from: Name;
  to: Name;
  amount: number;
}

export interface Pair<Name extends Id = Id> {
  agent: Name;
  item: Name;
}

/** How a division differs from an earlier one. */
export interface Changes<Name extends Id = Id> {
  /** The moves first, then the pairs whose agent or item is gone. */
  removed: Pair<Name>[];
  added: Pair<Name>[];
  /** How many of `removed` were taken back from an agent and an item that are both still there. */
  moves: number;
  /** Why each move was made, in the order of `removed`. Absent where there are none. */
  reasons?: MoveReason<Name>[];
}

export interface MoveReason<Name extends Id = Id> extends Pair<Name> {
  /** The rule that keeping the pair would break, the envy that it would leave, the goal, or no one of these by itself. */
  kind: "rule" | "envy" | "goal" | "other";
  /** A sentence that follows "Ada loses Kiln". */
  message: string;
}

/** The order that breaks ties: the agents, sorted by the SHA-256 of the UTF-8 text `seed:name`. */
export interface Draw<Name extends Id = Id> {
  seed: string;
  order: Name[];
}

/** One event of a run. Replaying the steps from empty bundles gives the result's bundles. */
export type Step<Name extends Id = Id> =
  | { type: "give"; item: Name; agent: Name }
  /** Each agent of the cycle takes the bundle of the next, and the last takes that of the first. */
  | { type: "rotate"; cycle: Name[] }
  /** A rotation handed `agent` a forbidden item, which goes back to the pool. */
  | { type: "return"; item: Name; agent: Name }
  /** `auto` improves the allocation with these moves, made together. */
  | { type: "move"; moves: { item: Name; from: Name; to: Name }[] };

/** Somebody whom nobody envies; the one of those whom the item suits best; or whoever's turn it is. */
export type Manner = "unenvied" | "market" | "turns";

export interface Stats {
  engine: Engine;
  rotations: number;
  /** With `trace`: how the next holder was chosen. Absent where all the gifts were worked out together. */
  manner?: Manner;
  /** With `allocateWith`, how often the function was called. */
  questions?: number;
}

/** Plain JSON. */
export interface Result<Name extends Id = Id> {
  /** In agent (or group) order, each with its items in item order. */
  bundles: Bundle<Name>[];
  /** What ran. */
  procedure: string;
  /** What the procedure promises. */
  guarantee: string;
  fairness: Fairness<Name>;
  welfare: Welfare;
  /** With "auto": what it aimed at. */
  goal?: Goal;
  /** Whether no allocation is better for the goal. False means not proved, no more. */
  optimal: boolean;
  /** For a result with envy: whether any allocation within the rules has none. Absent where that is not known. */
  envyFreeExists?: boolean;
  /** Who envies whom; null past 50 agents, where `envies` computes it on request. */
  envy: Envy<Name>[] | null;
  stats: Stats;
  notices: string[];
  /** The notices as data, in the same order. Absent where there are none, and from an older server. */
  messages?: Message[];
  trace?: Step<Name>[];
  /** What the instance's numbers meant, unless that is "worth". */
  meaning?: Meaning;
  /** With ranks: how many of the items given were a 1st choice, a 2nd and so on, and how many were unranked. */
  choices?: { ranked: { rank: number; count: number }[]; unranked: number };
  /** With `seats`: those left empty. */
  spare?: { item: Name; count: number }[];
  /** With "auto" and "lottery", where agents have names or a `seed` is given. */
  draw?: Draw<Name>;
  /** With `previous`. */
  changes?: Changes<Name>;
  /** With quotas that allow none: the items that do not run. */
  closed?: Name[];
  /** With `cash`: who pays whom. */
  transfers?: Transfer<Name>[];
  /** With `groups`: the item that each member uses, if any. */
  members?: { member: Name; group: string; item: Name | null; value: number }[];
  /** With `groups`: how many items lie unused although another group would gain from them. */
  wasted?: number;
}

/** The result of rankings alone, which has no numbers to report. */
export interface RankedResult extends Omit<Result, "bundles" | "welfare"> {
  bundles: (Holding & { value: null })[];
  welfare: null;
}
