// Thirty pupils make no teams of exactly four. Branching would try every set of teams to learn that, but a subset sum shows it.

import type { Network, Side } from "./network.js";

/** Past this many steps, the sums are not worked out. */
const MOST_STEPS = 2e6;

type Range = [min: number, max: number];

/** Whether no number of pairs suits both the items and the agents, each of whose counts may have to be 0 or in a range. */
export function sizesClash({ items, agents }: Network): boolean {
  const [forItems, forAgents] = [items, agents].map(totalsOf);
  if (!forItems || !forAgents) return false;
  for (let [one, other] = [0, 0]; one < forItems.length && other < forAgents.length; ) {
    if (forItems[one][1] < forAgents[other][0]) one++;
    else if (forAgents[other][1] < forItems[one][0]) other++;
    else return false;
  }
  return true;
}

/** The sums that a side's lines can have, as rising ranges. */
function totalsOf({ groups, mins, maxes }: Side): Range[] | undefined {
  const [lows, highs, thresholds] = [mins.slice(), maxes.slice(), new Float64Array(mins.length)];
  for (const { members, tally } of groups.sets) {
    if (members.length !== 1 || tally.caps?.size) continue;
    const [line] = members;
    highs[line] = Math.min(highs[line], tally.max);
    thresholds[line] = Math.max(thresholds[line], tally.min);
    if (!tally.orNone) lows[line] = Math.max(lows[line], tally.min);
  }
  let totals: Range[] = [[0, 0]];
  for (let line = 0, steps = 0; line < lows.length; line++, steps += totals.length) {
    if (steps > MOST_STEPS) return undefined;
    const [low, high] = [Math.max(lows[line], thresholds[line]), highs[line]];
    const running = low > high ? [] : totals.map(([min, max]): Range => [min + low, max + high]);
    const ranges = [...(lows[line] === 0 ? totals : []), ...running].sort(([a], [b]) => a - b);
    totals = [];
    for (const [min, max] of ranges) {
      const last = totals.at(-1);
      if (last && min <= last[1] + 1) last[1] = Math.max(last[1], max);
      else totals.push([min, max]);
    }
  }
  return totals;
}
