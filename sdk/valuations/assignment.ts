import type { Dense } from "../model/dense.js";
import type { Groups } from "../model/features.js";
import { Matching } from "./matching.js";
import type { Appraisal, Valuation } from "./valuation.js";

/** A bundle with, for each group, the best matching of its members (the seats) to the items (the bidders). */
export interface Assignment extends Appraisal {
  matching(group: number): Matching;
}

/** Assignment (OXS) valuations: a group values a bundle at the most that its members can get from one item each. */
export function assignmentValuation({ members }: Groups, { agents, byItem, scale }: Dense): Valuation<Assignment> {
  // With the columns in group order, each matching reads its weights in one run.
  const columns = members.flat();
  const weights = new Float64Array(byItem.length);
  for (let row = 0; row < byItem.length; row += agents) {
    for (let column = 0; column < agents; column++) weights[row + column] = byItem[row + columns[column]];
  }
  let offset = 0;
  const offsets = members.map(({ length }) => {
    offset += length;
    return offset - length;
  });

  function open(): Assignment {
    const items: number[] = [];
    const matchings: Matching[] = [];
    const seen: number[] = [];
    const matching = (group: number): Matching => {
      matchings[group] ??= new Matching(weights, agents, offsets[group], members[group].length);
      for (seen[group] ??= 0; seen[group] < items.length; seen[group]++) matchings[group].add(items[seen[group]]);
      return matchings[group];
    };
    return {
      matching,
      add: (item) => items.push(item),
      value: (group) => matching(group).weight,
      with: (group, item) => matching(group).weight + matching(group).gain(item),
      without: (group, item) => matching(group).weight - matching(group).loss(item),
    };
  }
  return { factor: scale.factor, open };
}
