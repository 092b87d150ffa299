// Where rules cannot be met, each rule says how it could be loosened. A remedy is a dial at a level that was tried.

import type { Part, Phrase } from "../model/message.js";
import type { Rules } from "../model/rules.js";

/** One bound that takes part in a clash. */
export interface Blamed {
  /** "seats" is also how often an item without seats is given. */
  rule: "load" | "seats" | "cap" | "quota" | "forbidden" | "assigned";
  end?: "min" | "max";
  /** For a cap, in `rules.categories`, and for a quota, in `rules.quotas`. */
  index?: number;
  agent?: number;
  item?: number;
}

export interface Dial {
  /** The same dial has the same key, whichever clash it comes from. */
  key: string;
  /** The level today, and the loosest that could matter. */
  from: number;
  to: number;
  /** Exactly what following the advice does. */
  turn(rules: Rules, level: number): Rules;
  advice(level: number): Part;
  /** A clause on what is given up, where the rules fall short by this many pairs. */
  cost(level: number, shortfall: number): Phrase;
}

/** The gentlest first: a limit is loosened before a ban is lifted or a promise broken. */
export const REMEDY_ORDER = ["load", "count", "seats", "closing", "leftOver", "copies", "ban", "promise"] as const;

/** Each is tried with a flow, so only a few of one kind are. */
export const FEW = 4;

/** The agents, items or indices that these bounds name, each once. */
export function membersOf(
  blamed: Blamed[],
  key: "agent" | "item" | "index",
  rule: Blamed["rule"],
  end?: Blamed["end"],
): number[] {
  return [...new Set(blamed.flatMap((one) => (one.rule === rule && one.end === end ? (one[key] ?? []) : [])))];
}

/** The first few different pairs that are blamed under this rule. */
export function pairsOf(blamed: Blamed[], rule: "forbidden" | "assigned"): [agent: number, item: number][] {
  const pairs = new Map<string, [number, number]>();
  for (const { rule: other, agent = 0, item = 0 } of blamed)
    if (other === rule && pairs.size < FEW) pairs.set(`${agent} ${item}`, [agent, item]);
  return [...pairs.values()];
}
