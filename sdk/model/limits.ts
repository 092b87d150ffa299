import { refuse } from "./errors.js";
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
  /** The largest size of a single value, so that no total can overflow. */
  magnitude: 1e100,
  /** Items in `allocateWith`, which remembers every bundle that it asked about. */
  askedItems: 10_000,
  /** Agents × items in `allocateWith`, or agents × agents if that is more. */
  askedValues: 5_000_000,
  /** Items in a run with `trace`. */
  tracedItems: 100_000,
});

/** Past any of these sizes, `auto` is `stream`. */
export const AUTO_VALUES = 1_000_000;
const AUTO_AGENTS = 1_000;
const AUTO_ITEMS = 100_000;

export function autoStreams(agents: number, items: number): boolean {
  return agents > AUTO_AGENTS || items > AUTO_ITEMS || agents * items > AUTO_VALUES;
}

export function requireAtMost(count: number, limit: number, what: string, remedy = "Split the instance."): void {
  if (count > limit)
    refuse("too_large", `${grouped(count)} ${what} are past the limit of ${grouped(limit)}. ${remedy}`);
}
