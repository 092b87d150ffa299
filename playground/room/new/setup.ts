// A room's setup, from the playground's table. The table's numbers are no part of it.

import { roomLimits, type Setup, type Terms } from "../../../worker/room/contract.js";
import { amount } from "../../wording.js";
import { JOBS, lacksRent } from "../../work/jobs.js";
import { instanceOf, isEmpty, labelOf, type Work } from "../../work/work.js";

export type Way = [label: string, settings: Pick<Setup, "points" | "scale">];

export function setupOf(work: Work): Setup {
  const { valuations: _, ...instance } = instanceOf(work);
  const { job, currency, method, goal } = work;
  const labelled = work.items.flatMap((item) => {
    const label = labelOf(work, "items", item);
    return label ? [[item, label.slice(0, roomLimits.nameCharacters)]] : [];
  });
  const labels = labelled.length > 0 ? Object.fromEntries(labelled) : undefined;
  return { job, currency, labels, instance: instance as Terms, ...(method === "lottery" ? { method } : { goal }) };
}

/** The most fitting first. Points put everybody on one scale; money and ranks are on one already. */
export function waysFor(work: Work): Way[] {
  const { meaning, cash, job, items } = work;
  if (meaning === "rank") return [["A ranking", {}]];
  if (cash !== undefined || lacksRent(work)) return [["Amounts of money", {}]];
  const points = items.length > 20 ? 1000 : 100;
  const words = meaning === "cost" ? ["Fine", "Rather not", "Hate it"] : ["No bid", "Maybe", "Yes"];
  const spread: Way = [`${points} points, spread as they like`, { points }];
  const bids: Way = [`A word for each: ${words.join(", ")}`, { scale: words }];
  return [...(job === "reviewers" ? [bids, spread] : [spread, bids]), ["Any numbers", {}]];
}

/** Why this table is not worth a trial. */
export function obstacleIn(work: Work): string | undefined {
  const { agent, item } = JOBS[work.job];
  for (const [side, [, many]] of [
    ["agents", agent],
    ["items", item],
  ] as const)
    if (work[side].length > roomLimits[side]) return `A room takes at most ${amount(roomLimits[side])} ${many}.`;
  const rule = (["groups", "budgets", "synergies"] as const).find((name) => !isEmpty(work.rules[name]));
  if (rule) return `A room cannot keep values private with ${rule}. Take them out first.`;
  return lacksRent(work) ? "Give the rent first." : undefined;
}
