// Valuations that are not a sum. Code that uses one is a generator, which yields each answer and gets it back as a
// number, so that the same code serves a table, at once, and a caller's function, which may take its time.

import type { ItemSet } from "./item-set.js";

export type Answer = number | Promise<number>;

export type Asking<T> = Generator<Answer, T, number>;

/** One bundle, and what it is worth to each agent. */
export interface Appraisal {
  add(item: number): void;
  value(agent: number): Answer;
  /** Its value if it had one more of an item, or one fewer. */
  with(agent: number, item: number): Answer;
  without(agent: number, item: number): Answer;
}

export interface Valuation<Bundle extends Appraisal = Appraisal> {
  /** What the answers have been multiplied by. */
  factor: number;
  /** Whether even whole answers may have been rounded. */
  rounds?: boolean;
  /** An empty bundle. */
  open(): Bundle;
  /** Absent if all items are goods. */
  isChore?(agent: number, item: number): boolean;
}

/** A valuation of goods that gives no numbers. */
export interface Preferences {
  /** Whether an agent would strictly rather have `a` than `b`. */
  prefers(agent: number, a: ItemSet, b: ItemSet): Asking<boolean>;
}

export function appraise<Bundle extends Appraisal>(valuation: Valuation<Bundle>, items: Iterable<number>): Bundle {
  const bundle = valuation.open();
  for (const item of items) bundle.add(item);
  return bundle;
}

/** Runs code whose valuation never returns a promise. */
export function answerNow<T>(asking: Asking<T>): T {
  let step = asking.next();
  while (!step.done) step = asking.next(step.value as number);
  return step.value;
}
