import { refuse } from "./errors.js";
import type { Instance, Meaning } from "./instance.js";
import { excusedTable, negatedTable, rankedTable } from "./meaning.js";
import type { Names } from "./names.js";
import { Rules } from "./rules.js";
import { copyTable, type Table } from "./table.js";
import { Units } from "./units.js";

export type RuleField = Exclude<keyof Instance, "agents" | "items" | "valuations" | "matrix" | "meaning">;

/** The fields that not every procedure can honour. */
export type Feature = Exclude<RuleField, "copies">;

export const MEANINGS: readonly Meaning[] = ["worth", "cost", "rank"];

/** Who and what there is, and the rules on who may hold what. */
export interface Setting {
  /** Those who get bundles: the groups if there are any, and otherwise the agents. */
  holders: Names;
  items: Names;
  units: Units;
  rules: Rules;
  /** What the numbers meant as typed. Absent is "worth". */
  meaning?: Meaning;
  /** With meaning "rank": the rank as typed at `item * agents + agent`, or 0. */
  ranks?: Float64Array;
  /** By agent. Absent if all are equal. */
  weights?: Float64Array;
  cash?: number;
}

/** A setting with no rules. */
export function settingOf(holders: Names, items: Names, units: Units = new Units(items)): Setting {
  return { holders, items, units, rules: new Rules(holders, units) };
}

export interface Synergy {
  agent: number;
  items: number[];
  bonus: number;
}

export interface Groups {
  names: Names;
  members: number[][];
}

/** An instance whose shape is checked and whose ids are indices. */
export interface Problem extends Setting {
  agents: Names;
  /** Values as each agent sees them: see meaning.ts. */
  table: Table;
  /** Those that the instance makes use of. */
  features: Feature[];
  budgets: Map<number, number>;
  synergies: Synergy[];
  groups?: Groups;
}

/** Sizes to refuse past. A host with little memory passes tighter ones than the SDK's. */
export type SizeLimits = Record<"agents" | "items" | "values" | "heldValues" | "quotaSize" | "caps", number>;

export function withMeaning(problem: Problem): Problem {
  const { table: typed, meaning, rules } = problem;
  const ranks = meaning === "rank" ? copyTable(typed) : undefined;
  const table = ranks ? rankedTable(typed, ranks) : meaning === "cost" ? negatedTable(typed) : typed;
  return { ...problem, ranks, table: rules.forbidden ? excusedTable(table, rules.forbidden) : table };
}

export function refuseCombination(one: string, other: string): never {
  refuse("unsupported", `No procedure takes ${one} together with ${other}. Leave one of them out.`);
}
