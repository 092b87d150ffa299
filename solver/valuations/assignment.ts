import { NONE } from "../engine/kernel.js";
import type { Dense } from "../model/dense.js";
import type { Groups } from "../model/problem.js";
import { temporary } from "../model/temporary.js";
import { Matching } from "./matching.js";
import type { Appraisal, Valuation } from "./valuation.js";

/** A bundle with, for each group, the best matching of its members (the seats) to the items (the bidders). */
export interface Assignment extends Appraisal {
  /** Valid until the next item is added. */
  matching(group: number): Matching;
}

/** One bundle's matchings with every group, side by side. An object for each would outweigh the table many times. */
interface Matchings {
  /** By member, in group order. */
  occupant: Int32Array;
  prices: Float64Array;
  /** By group: the matching's weight, and how many of the items it has met. */
  weight: Float64Array;
  seen: Int32Array;
}

/** Assignment (OXS) valuations: a group values a bundle at the most that its members can get from one item each. */
export function assignmentValuation({ members }: Groups, { agents, byItem, scale }: Dense): Valuation<Assignment> {
  // With the columns in group order, each matching reads its weights in one run.
  const columns = members.flat();
  const weights = temporary(new Float64Array(byItem.length));
  for (let row = 0; row < byItem.length; row += agents) {
    for (let column = 0; column < agents; column++) weights[row + column] = byItem[row + columns[column]];
  }
  const offsets = [0];
  for (const [group, { length }] of members.entries()) offsets.push(offsets[group] + length);

  function resume(group: number, items: number[], kept: Matchings | undefined): Matching {
    const [from, to] = [offsets[group], offsets[group + 1]];
    const matching = new Matching(
      weights,
      agents,
      from,
      to - from,
      kept?.occupant.subarray(from, to),
      kept?.prices.subarray(from, to),
    );
    if (!kept) return matching;
    matching.weight = kept.weight[group];
    for (; kept.seen[group] < items.length; kept.seen[group]++) matching.add(items[kept.seen[group]]);
    kept.weight[group] = matching.weight;
    return matching;
  }

  function open(): Assignment {
    const items: number[] = [];
    let kept: Matchings | undefined;
    let last: { group: number; matching: Matching } | undefined;
    const matching = (group: number): Matching => {
      if (last?.group !== group) last = { group, matching: resume(group, items, kept) };
      return last.matching;
    };
    const value = (group: number): number =>
      !kept ? 0 : kept.seen[group] === items.length ? kept.weight[group] : matching(group).weight;
    return {
      matching,
      add(item) {
        kept ??= {
          occupant: new Int32Array(agents).fill(NONE),
          prices: new Float64Array(agents),
          weight: new Float64Array(members.length),
          seen: new Int32Array(members.length),
        };
        items.push(item);
        last = undefined;
      },
      value,
      with: (group, item) => value(group) + matching(group).gain(item),
      without: (group, item) => value(group) - matching(group).loss(item),
    };
  }
  return { factor: scale.factor, rounds: !scale.exact, open };
}
