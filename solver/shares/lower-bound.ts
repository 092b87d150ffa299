// A good division, whose worst bundle the share cannot be below.

import type { Division } from "./division.js";

/** Largest first, each good goes to the poorest bundle, and then each chore to the richest. It knows no rules. */
export function dealLargestFirst({ units, values, weights }: Division): number[][] {
  const bundles = Array.from(weights, (): number[] => []);
  const worths = new Float64Array(weights.length);
  for (const sign of [1, -1]) {
    const compare = (a: number, b: number): number =>
      sign * (worths[a] / weights[a] - worths[b] / weights[b]) || weights[b] - weights[a];
    const heap = [...weights.keys()].sort(compare);
    for (const item of units) {
      if (sign * values[item] < 0) continue;
      const top = heap[0];
      bundles[top].push(item);
      worths[top] += values[item];
      let place = 0;
      for (let child = 1; child < heap.length; place = child, child = 2 * child + 1) {
        if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
        if (compare(heap[child], top) >= 0) break;
        heap[place] = heap[child];
      }
      heap[place] = top;
    }
  }
  return bundles;
}

/** Moves and swaps items, within the rules, while that raises the worst bundle. Returns the level reached. */
export function raiseWorst(division: Division, start: number[][], ceiling: number, budget: number): number {
  const { values, weights, rules } = division;
  const bundles = start.slice();
  const worths = bundles.map((bundle) => division.worthOf(bundle));
  const levelAt = (bundle: number, change = 0): number => (worths[bundle] + change) / weights[bundle];
  // A place past the end of a bundle stands for no item.
  const valueAt = (bundle: number[], place: number): number => (place < bundle.length ? values[bundle[place]] : 0);
  const traded = (bundle: number[], out: number, from: number[], taken: number): number[] =>
    bundle.filter((_, place) => place !== out).concat(from.slice(taken, taken + 1));

  let work = 0;
  for (let raised = division.cash === undefined; raised && work < budget; ) {
    const [worst, ...others] = [...bundles.keys()].sort((a, b) => levelAt(a) - levelAt(b));
    if (levelAt(worst) >= ceiling) break;
    work += 10 * bundles.length;
    raised = others.reverse().some((other) => {
      const [poor, rich] = [bundles[worst], bundles[other]];
      let best = division.above(worths[worst]) / weights[worst];
      let found: number[][] | undefined;
      for (let out = 0; out <= poor.length && work < budget; out++, work += rich.length + 1) {
        for (let taken = 0; taken <= rich.length; taken++) {
          const gain = valueAt(rich, taken) - valueAt(poor, out);
          const level = Math.min(levelAt(worst, gain), levelAt(other, -gain));
          if (gain <= 0 || level < best || (found && level === best)) continue;
          const pair = [traded(poor, out, rich, taken), traded(rich, taken, poor, out)];
          work += (rules ? 30 : 1) * (poor.length + rich.length);
          if (rules && !(rules.mayHold(worst, pair[0]) && rules.mayHold(other, pair[1]))) continue;
          best = level;
          found = pair;
        }
      }
      if (!found) return false;
      [bundles[worst], bundles[other]] = found;
      [worths[worst], worths[other]] = found.map((bundle) => division.worthOf(bundle));
      return true;
    });
  }
  return division.levelOf(worths);
}
