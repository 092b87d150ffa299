import type { Dense } from "../model/dense.js";
import type { Setting } from "../model/problem.js";
import type { Constraints } from "./constraints.js";

/** How large each agent's values are. The search measures in these, so that multiplying them changes nothing. */
export interface Magnitudes {
  /** By agent, and averaging 1. */
  weights: Float64Array;
  /** Agent → the sum of the sizes of all their values, in proportion to their weight. Never 0. */
  shares: Float64Array;
  /** Agent → the value of all their goods. */
  peaks: Float64Array;
  /** Agent → the size of a usual item. */
  grains: Float64Array;
}

export function magnitudesOf(
  { agents: n, items, firstUnits }: Constraints,
  { byItem, hasChores }: Dense,
  { weights: given, cash }: Setting,
): Magnitudes {
  const sizes = new Float64Array(n);
  const goods = new Float64Array(n);
  let valued = 0;
  for (let item = 0, at = 0; item < items; item++, at += n) {
    const copies = firstUnits[item + 1] - firstUnits[item];
    valued += copies * addSizes(byItem.subarray(at), copies, sizes);
    for (let agent = 0; hasChores && agent < n; agent++) goods[agent] += copies * Math.max(byItem[at + agent], 0);
  }
  const mean = given ? given.reduce((sum, weight) => sum + weight) / n : 1;
  const weights = given?.map((weight) => weight / mean) ?? new Float64Array(n).fill(1);
  const grains = sizes.map((size) => (size * n) / (valued || 1) || 1);
  // Money is the same to everybody.
  if (cash !== undefined) grains.fill(grains.reduce((sum, grain) => sum + grain) / n);
  return {
    weights,
    shares: sizes.map((size, agent) => (size * weights[agent]) / n || 1),
    peaks: hasChores ? goods : sizes,
    grains,
  };
}

/** Adds the sizes of an item's values, `copies` times, and counts those that are not 0. */
function addSizes(values: Float64Array, copies: number, sizes: Float64Array): number {
  let count = 0;
  for (let agent = 0; agent < sizes.length; agent++) {
    const size = Math.abs(values[agent]);
    sizes[agent] += copies * size;
    count = (count + +(size > 0)) | 0;
  }
  return count;
}
