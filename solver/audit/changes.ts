// How a division differs from an earlier one.

import type { Setting } from "../model/problem.js";
import type { Changes, Pair } from "../model/result.js";
import { tally } from "../model/rules.js";

/** By holder: the items that they lost, of those that are still here, and those that they gained. */
export function differences({ rules }: Setting, bundles: number[][]): Record<"lost" | "gained", number[][]> {
  const earlier = bundles.map((_, holder) => [...(rules.previous?.get(holder) ?? [])].sort((a, b) => a - b));
  return {
    lost: earlier.map((bundle, holder) => without(bundle, bundles[holder])),
    gained: bundles.map((bundle, holder) => without(bundle, earlier[holder])),
  };
}

/** The moves come first in `removed`. */
export function changesOf(setting: Setting, bundles: number[][]): Changes {
  const { holders, items, rules } = setting;
  const { lost, gained } = differences(setting, bundles);
  const [moved, added] = [lost, gained].map((lists) =>
    lists.flatMap((list, holder) => list.map((item): Pair => ({ agent: holders.id(holder), item: items.id(item) }))),
  );
  return { removed: moved.concat(rules.departed ?? []), added, moves: moved.length };
}

/** Copies count one by one. */
function without(list: number[], others: number[]): number[] {
  const left = tally(others);
  return list.filter((item) => {
    const count = left.get(item) ?? 0;
    left.set(item, count - 1);
    return count <= 0;
  });
}
