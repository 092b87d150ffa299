import type { Goal, Instance, Meaning, Method, Quota, Range } from "envy-graph";
import { seedOf as seedFromNames } from "../../sdk/internal.js";

export type JobKey = "inheritance" | "chores" | "rent" | "projects" | "reviewers" | "other";

/** What a job sets in a table. */
export interface Preset {
  meaning?: Meaning;
  goal?: Goal;
  loads?: Range;
  seats?: Range;
}

export interface NamedQuota extends Quota {
  agents?: string[];
  items?: string[];
}

/** What an instance says beside its values, always by name. */
export interface Rules {
  /** How many items everybody gets, and those with a range of their own. */
  loads: Range;
  loadExceptions: Record<string, Range>;
  /** How many people get each item, and the items with a range of their own. */
  seats: Range;
  seatExceptions: Record<string, Range>;
  quotas: Record<string, NamedQuota>;
  weights: Record<string, number>;
  maxPayments: Record<string, number>;
  assigned: Record<string, string[]>;
  forbidden: Record<string, string[]>;
  copies: Record<string, number>;
  categories: Record<string, { items: string[]; cap: number; caps?: Record<string, number> }>;
  groups: Record<string, string[]>;
  budgets: Record<string, number>;
  synergies: { agent: string; items: string[]; bonus: number }[];
}

/** For each person, their items. */
export type Held = Record<string, string[]>;

/** A division that people have been told of, which every edit then changes as little as it can. */
export interface Kept {
  division: Held;
  /** What each received with it, or paid if negative. Absent without money, and for a download. */
  payments?: Record<string, number>;
  /** As it was after the latest move by hand. Repairs start from here. */
  byHand?: Held;
  /** The pairs that moves by hand made, which a repair leaves alone. */
  placed?: Held;
  /** Set from keeping it, or from a move by hand, until the next edit: it is then judged as it is, and not repaired. */
  isAsMoved?: boolean;
  /** How many moves a repair may make. Default: the fewest. */
  moves?: number;
}

/** A table with its rules and settings. It is never changed in place, so an edit shares the rows that it leaves alone. */
export interface Work {
  title: string;
  /** Chooses the page's words. The rules that a job brings are in the other fields, where they can be changed. */
  job: JobKey;
  /** What the job did set, so that another job can take it back. It is not saved. */
  preset?: Preset;
  agents: string[];
  items: string[];
  /** What stands behind an id, such as a paper's title. */
  labels?: Partial<Record<"agents" | "items", Record<string, string>>>;
  /** One for each agent, as typed. Plain arrays would take long to pass to a worker or to storage. */
  rows: Float64Array[];
  meaning: Meaning;
  /** Set while nothing has said what a new table's numbers mean, neither its file nor the user. It is not saved. */
  isMeaningAssumed?: boolean;
  rules: Rules;
  /** Set once a share is typed as 1/2 or 50%. Those left blank then split the rest. */
  sharesAreParts?: boolean;
  cash?: number;
  /** As it is written, such as "£". */
  currency?: string;
  /** Of the draw. The first edit sets it, or the draw would change with the names. */
  seed?: string;
  kept?: Kept;
  method: Method;
  /** For the method "auto". */
  goal?: Goal;
  /** For the method "classic". */
  order?: string[];
}

/** Past these, dividing and saving a table after each edit would take too long. */
export const MOST_VALUES = 4_000_000;
export const MOST_ITEMS = 100_000;

export const NO_RULES: Rules = {
  loads: {},
  loadExceptions: {},
  seats: {},
  seatExceptions: {},
  quotas: {},
  weights: {},
  maxPayments: {},
  assigned: {},
  forbidden: {},
  copies: {},
  categories: {},
  groups: {},
  budgets: {},
  synergies: [],
};

export function instanceOf(work: Omit<Work, "rows"> & { rows: unknown }): Instance {
  const { agents, items, rows, meaning, cash } = work;
  const { loads, loadExceptions, seats, seatExceptions, maxPayments, ...others } = work.rules;
  return {
    agents,
    items,
    valuations: rows as number[][],
    ...(meaning !== "worth" && { meaning }),
    ...(cash !== undefined && { cash }),
    ...withoutEmpty({
      loads: { ...loads, ...withoutEmpty({ agents: loadExceptions }) },
      seats: { ...seats, ...withoutEmpty({ items: seatExceptions }) },
      ...others,
      weights: weightsOf(work),
      maxPayments: cash === undefined ? {} : maxPayments,
    }),
  };
}

/** Where parts leave nothing over, or were not meant as parts of one whole, a blank is their average. */
export function weightsOf({ agents, rules: { weights }, sharesAreParts }: Omit<Work, "rows">): Rules["weights"] {
  const parts = Object.values(weights);
  if (!sharesAreParts || parts.length === 0) return weights;
  const taken = parts.reduce((sum, part) => sum + part);
  const blank = taken < 0.999 ? (1 - taken) / (agents.length - parts.length) : taken / parts.length;
  return Object.fromEntries(agents.map((agent) => [agent, entryOf(weights, agent) ?? blank]));
}

/** Until it is edited, a table has the seed that the library and the command would give it. */
export function seedOf({ seed, agents }: Work): string {
  return seed ?? seedFromNames(agents);
}

export function labelOf({ labels }: Work, side: "agents" | "items", name: string): string | undefined {
  return entryOf(labels?.[side] ?? {}, name);
}

export function isEmpty(rule: object): boolean {
  return Object.keys(rule).length === 0;
}

/** How many items there are, copies included. */
export function unitsOf(items: number, copies: Rules["copies"]): number {
  return Object.values(copies).reduce((sum, count) => sum + (count - 1), items);
}

/** A name such as "constructor" must not find what every object inherits. */
export function entryOf<T>(record: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

/** Sets an entry, or removes it if `value` is undefined. */
export function withEntry<T>(record: Record<string, T>, name: string, value: T | undefined): Record<string, T> {
  const { [name]: _, ...others } = record;
  return value === undefined ? others : { ...record, [name]: value };
}

function withoutEmpty(rules: Record<string, object>): object {
  return Object.fromEntries(Object.entries(rules).filter(([, rule]) => !isEmpty(rule)));
}
