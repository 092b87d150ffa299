import { NONE as NO_INDEX } from "../../assembly/search/arithmetic.js";
import { broken } from "../model/errors.js";
import type { Engine } from "../model/instance.js";
import type { Block } from "../model/table.js";
import type { Shape, Views } from "./layout.js";
import type { Paths } from "./paths.js";

/** Typed here, so that the package's declarations do not lead into AssemblyScript. */
export const NONE: number = NO_INDEX;

/** Where a loop of the graph passes its bound, WASM traps and the twin throws. This turns either into our own error. */
export function guarded<A, B, C, D, R>(operation: (a: A, b: B, c: C, d: D) => R): (a: A, b?: B, c?: C, d?: D) => R {
  return (a, b, c, d) => {
    try {
      return operation(a, b as B, c as C, d as D);
    } catch {
      return broken("The kernel lost track of who envies whom");
    }
  };
}

/**
 * What an agent's values are multiplied by to give their bids. With goods it falls as they win, so that the highest
 * bidder is the one whose value rises by the largest fraction. With chores it rises, which makes their bids more negative.
 * `damping` times their forecast counts as won already.
 */
export function weightOf(won: number, forecast: number, damping: number, forChores: number): number {
  const level = won + damping * forecast;
  return forChores ? level / forecast / forecast : 1 / level;
}

/** Both engines work on the memory of layout.ts, and share assembly/graph/. Whole rows are for assembly/simd/ or twin/. */
export interface Kernel {
  readonly engine: Engine;
  /** With WASM, all that the module exports: for code in it that keeps no ledger, and may leave the memory dirty. */
  readonly exports?: unknown;
  /** The kernel's memory, grown to at least `bytes` with its contents kept. */
  reserve(bytes: number): ArrayBuffer;
  /** Must follow every change of the layout. */
  attach(views: Views, shape: Shape, tolerance: number): void;
  /** Lets go of the caller's values. */
  detach(): void;

  /** Makes a block's items the staged ones. */
  stage(block: Block): void;
  /** Scales a staged item into a slot and sets `extremes`. False if a value is NaN or, where `exact`, not whole. */
  admit(index: number, slot: number, factor: number, exact: boolean): boolean;
  /** The place, among the first `count` of `queue`, of the item that an agent values most. */
  pick(agent: number, count: number): number;
  /** Adds a slot's item, `signed` if it has a negative value, to an agent's bundle. Cursors move only with `follow`. */
  give(agent: number, slot: number, signed: boolean, follow: boolean): void;

  /** Adds a staged item to every `forecast` on one side, and works each `weight` out anew. */
  observe(index: number, side: number, damping: number): void;
  /** Sets `bids` to a staged item's values times their weights, and returns the highest bidder. */
  bid(index: number, side: number): number;
  /** The first agent whose bid ties with the highest, or NONE if all are NaN. */
  highestBidder(): number;
  /** Whether the allocation stays EF1 if an agent gets a slot's item: a good before any chore is given, or a chore. */
  mayGain(agent: number, slot: number): boolean;
  mayBear(agent: number, slot: number): boolean;

  /** Going round from `from`, the first agent whom nobody envies, or NONE. */
  unenvied(from: number): number;
  /** The same within the eligible agents. */
  unenviedAmong(from: number): number;
  /** Going round from `from`, the first agent who envies nobody, or NONE. */
  unenvious(from: number): number;
  /** Walks from `start` into a cycle, rotates it, leaves it in `cycle` and returns its length. */
  rotate(start: number, walk: number): number;
  /** Takes an unenvied agent out of the graph until `restart`. */
  retire(agent: number): void;
  /** Works out every bar and cursor afresh. If all bundles are `empty` there is nothing to scan. */
  restart(empty: boolean): void;

  /**
   * Adds every bundle's value to `total`. Row 0 of `summary` holds the cost of each agent's heaviest own chore. The
   * other rows are raised to the most, over all bundles, of: (1) its value; (2) that, less its best good or less row 0;
   * (3) that, less its least good; (4) its best good, unless it is the agent's own.
   */
  audit(): void;

  /**
   * Finds the longest path from each agent, with `allowance` off each edge, ignoring gains up to `tolerance` times
   * the lengths compared. A path that ends at an agent has the `reach` that they came with added to it.
   * Returns NONE, or else an agent from whom `next` leads round a positive cycle.
   */
  longestPaths(paths: Paths, allowance: number, tolerance: number): number;
}
