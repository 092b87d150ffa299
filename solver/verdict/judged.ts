import type { Id } from "../model/instance.js";
import type { Problem } from "../model/problem.js";
import type { Bundle, Result } from "../model/result.js";

/** A result, or anybody's bundles with their values and what `check` says of them. */
export type Judged = Pick<Result, "bundles" | "fairness"> & Partial<Result>;

/** What the job at hand calls its agents and its items. */
export type Nouns = Record<"agent" | "item", readonly [one: string, many: string]>;

export const NAMES_SHOWN = 6;

/** EF1 can hold while most agents get nothing, so a verdict names them. */
export interface Losers {
  itemless: Id[];
  /** With no item and no money, where every item is a good. */
  emptyHanded: Id[];
  /** With no money, and only items that are worth nothing to them, where every item is a good. */
  unserved: Id[];
  /** Those whose values are all 0. */
  silent: Set<Id>;
}

export function losersOf({ agents, items, table }: Problem, { bundles }: Judged): Losers {
  const silent = new Set<Id>();
  let hasChores = false;
  for (let agent = 0; agent < agents.count; agent++) {
    let item = 0;
    while (item < items.count && table.at(agent, item) === 0) item++;
    if (item === items.count) silent.add(agents.id(agent));
  }
  const whose = (test: (bundle: Bundle) => boolean): Id[] => bundles.filter(test).map(({ agent }) => agent);
  const hasNothing = ({ value, payment = 0 }: Bundle): boolean => value === 0 && payment <= 0;
  for (let agent = 0; agent < agents.count && !hasChores && bundles.some(hasNothing); agent++)
    for (let item = 0; item < items.count && !hasChores; item++) hasChores = table.at(agent, item) < 0;
  return {
    itemless: whose(({ items }) => items.length === 0),
    emptyHanded: hasChores ? [] : whose((bundle) => hasNothing(bundle) && bundle.items.length === 0),
    unserved: hasChores ? [] : whose((bundle) => hasNothing(bundle) && bundle.items.length > 0),
    silent,
  };
}
