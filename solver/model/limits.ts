import { EnvyGraphError } from "./errors.js";
import { type Phrase, say } from "./message.js";
import { grouped } from "./wording.js";

/** The sizes past which the SDK refuses an instance, before it allocates anything for it. */
export const limits = Object.freeze({
  /** The kernel keeps a few numbers for every pair of agents. */
  agents: 6_000,
  /** Copies included. */
  items: 4_000_000,
  /** Agents × items, where one pass is enough: `classic`, `stream`, `check`. */
  values: 4_000_000_000,
  /** Agents × items, where the whole table is held: named valuations, `draft`, and every constraint. */
  heldValues: 50_000_000,
  /** Counts that the flow keeps for single agents, or for single items: one for each with each cap or quota that can bind. */
  flowNodes: 2_000_000,
  /** Over all quotas: their agents × their items, and for each as many as the instance has agents and items. */
  quotaSize: 200_000_000,
  /** Units × items in a lottery that needs a flow, where any pick may pass every item. */
  lotterySize: 2_000_000_000,
  /** Agents × categories, where a quota with a max for each agent counts as a category. The search keeps a count for each. */
  caps: 20_000_000,
  /** The largest size of a single value, so that no total can overflow. */
  magnitude: 1e100,
  /** Items in `allocateWith`, which remembers every bundle that it asked about. */
  askedItems: 10_000,
  /** Agents × items in `allocateWith`, or agents × agents if that is more. */
  askedValues: 5_000_000,
  /** Items in a run with `trace`. */
  tracedItems: 100_000,
});

export const AUTO_VALUES = 1_000_000;
const AUTO_ITEMS = 100_000;

/** With fewer, who gets which item matters so much that the search gains over 2% on the market alone. */
const ITEMS_EACH = 5;

/** Whether `auto` would rather not hold a plain table of this size. */
export function isLarge(agents: number, items: number): boolean {
  return items > AUTO_ITEMS || agents * items > AUTO_VALUES;
}

/** Whether `auto` runs the market alone on a plain table, with no search after it. */
export function isPassEnough(agents: number, items: number): boolean {
  return (isLarge(agents, items) && items >= ITEMS_EACH * agents) || agents * items > limits.heldValues;
}

/** Whether the market alone is likely to leave the search so little to gain that it is tried first. */
export function isPassPromising(agents: number, items: number): boolean {
  return agents * items > 50_000 && items >= ITEMS_EACH * agents;
}

/** What each refusal of `requireAtMost` says before its remedy. */
const excesses = new WeakMap<object, string>();

export function requireAtMost(
  count: number,
  limit: number,
  what: string,
  remedy: Phrase = "Split the instance.",
): void {
  if (count > limit) refuseExcess(`${grouped(count)} ${what} are past the limit of ${grouped(limit)}.`, remedy);
}

/** For a host with limits of its own, which knows better what to do about them. */
export function withRemedy<T>(remedy: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const excess = excesses.get(error as object);
    if (excess) refuseExcess(excess, remedy);
    throw error;
  }
}

function refuseExcess(excess: string, remedy: Phrase): never {
  const error = new EnvyGraphError("too_large", say`${excess} ${remedy}`);
  excesses.set(error, excess);
  throw error;
}
