import type { Id } from "../model/instance.js";
import type { QuotaRule } from "../model/quota-words.js";
import type { Transfer } from "../model/result.js";

/** A rule that keeps an agent from what they would like. */
export type ExplainedRule =
  /** `item` is assigned, or forbidden, to `agent`. */
  | { kind: "assigned" | "forbidden"; agent: Id; item: Id }
  /** `agent` must hold at least, or may hold at most, `limit` items. */
  | { kind: "min-load" | "max-load"; agent: Id; limit: number }
  | { kind: "cap"; agent: Id; category: string; limit: number }
  /** All `limit` seats of `item` are taken. */
  | { kind: "seats"; item: Id; limit: number }
  | QuotaRule;

/** One bundle that an agent envies, and the one item that accounts for it. All values are the envier's own. */
export interface ExplainedEnvy {
  /** Whose bundle it is. */
  agent: Id;
  /** What its items are worth, as far as the envier could hold them. */
  value: number;
  /** How much more the envier would need to be level, weights and payments counted. */
  by: number;
  /** The item whose removal helps most, or null if none helps. */
  item: Id | null;
  /** Whether that item is a chore of the envier's own, rather than a good of the envied bundle. */
  ownChore: boolean;
  /** The two bundles' values once the item is removed. */
  after: { own: number; other: number };
  /** Whether the envy ends there. Always true of an EF1 allocation. */
  ends: boolean;
  /** The rule, if any, that stands in the way of evening it out. */
  rule?: ExplainedRule;
}

/** A bundle that an agent would envy, if a rule did not keep them from holding it all. */
export interface OutOfReach {
  /** Whose bundle it is. */
  agent: Id;
  /** What it is worth to the one who looks at it: in all, and within their rules. */
  value: number;
  withinRules: number;
  rule: ExplainedRule;
}

export interface Explanation {
  agent: Id;
  items: Id[];
  value: number;
  /** With payments: what they receive, or pay if it is negative; and those of the result's transfers that concern them. */
  payment?: number;
  transfers?: Transfer[];
  /** What all the items are worth to this agent, and their part of that and of any cash, by weight and within their rules. */
  total: number;
  fairShare: number;
  /** Whether `value` and `payment` reach `fairShare`, and whether they would with one more good or one chore fewer. */
  proportional: boolean;
  prop1: boolean;
  /** The strongest envy first. */
  envies: ExplainedEnvy[];
  /** Absent if there is none. The most valued first. */
  outOfReach?: OutOfReach[];
  /** The best item with a free seat that they would rather have, if a quota keeps it from them. */
  withheld?: { item: Id; rule: ExplainedRule };
  /** Chores that are forbidden to them and that they gave no value, which count at an estimate from the others' values. */
  estimated?: Id[];
  /** Under "lottery": their place in the first round, counted from 1. */
  turn?: number;
  /** With a draw: those whom they envy, who have the same values and rules, and were earlier in it. */
  lostDrawTo?: Id[];
  /** The same in plain English, and those sentences joined. Both are text: escape them before use in HTML. */
  sentences: string[];
  text: string;
}

export type Facts = Omit<Explanation, "sentences" | "text">;

/** What words and diagrams need beside the facts. All of it is common knowledge, but for an agent's own ranks. */
export interface Context {
  agents: number;
  isCost: boolean;
  /** The cash, or else the sum of the payments. */
  cash: number;
  paymentOf(agent: Id): number;
  /** Undefined for a quota on them all. */
  agentsOf(quota: string): Id[] | undefined;
  weights?: { of(agent: Id): number; all: number };
  /** With ranks: as typed, or 0. */
  rankOf?(agent: Id, item: Id): number;
}
