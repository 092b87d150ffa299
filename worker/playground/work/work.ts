import type { Instance, Method } from "envy-graph";

/** What an instance says beside its values, always by name. */
export interface Rules {
  copies: Record<string, number>;
  categories: Record<string, { items: string[]; cap: number }>;
  forbidden: Record<string, string[]>;
  groups: Record<string, string[]>;
  budgets: Record<string, number>;
  synergies: { agent: string; items: string[]; bonus: number }[];
}

/** A table with its rules and settings. It is never changed in place, so an edit shares the rows that it leaves alone. */
export interface Work {
  title: string;
  agents: string[];
  items: string[];
  /** One for each agent. Typed, because plain arrays take long to pass to a worker or to storage. */
  rows: Float64Array[];
  rules: Rules;
  method: Method;
  /** For the method "classic". */
  order?: string[];
}

/** Past these, dividing and saving a table after each edit would take too long. */
export const MOST_VALUES = 4_000_000;
export const MOST_ITEMS = 100_000;

export const NO_RULES: Rules = { copies: {}, categories: {}, forbidden: {}, groups: {}, budgets: {}, synergies: [] };

export function instanceOf({ agents, items, rows, rules }: Omit<Work, "rows"> & { rows: unknown }): Instance {
  const used = Object.entries(rules).filter(([, rule]) => Object.keys(rule).length > 0);
  return { agents, items, valuations: rows as number[][], ...Object.fromEntries(used) };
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
