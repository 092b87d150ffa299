// What a job may take, worked out from its sizes before it starts: the clock stands still in a Worker that computes.
// A unit of work is at most about a nanosecond, on the hardest values that we found: see bench/edge/limits.ts.

import { type Plan, type Problem, passMethodOf, requireAtMost } from "../../sdk/internal.js";
import { limits, USE_BINARY } from "../limits.js";
import type { Lease } from "./lease.js";

export interface Cost {
  /** Outside the kernel. */
  bytes: number;
  work: number;
}

/** For each item of a one-pass run: its record while that grows, and that with its place in the result. */
export const RECORD_BYTES = 5;
export const RESULT_BYTES = 18;

type Rates = Record<keyof Cost, [perValue: number, perItem: number, perPairOfHolders: number]>;

const RATES: Record<string, Rates> = {
  pass: { bytes: [0, 32, 0], work: [40, 600, 30] },
  auto: { bytes: [24, 24, 16], work: [1_000, 1_000, 300] },
  draft: { bytes: [16, 64, 0], work: [400, 1_000, 100] },
  categories: { bytes: [36, 160, 16], work: [1_000, 6_000, 300] },
  forbidden: { bytes: [40, 120, 16], work: [2_000, 2_000, 300] },
  budgets: { bytes: [16, 160, 16], work: [2_000, 3_000, 2_500] },
  synergies: { bytes: [16, 160, 16], work: [2_000, 3_000, 2_500] },
  groups: { bytes: [36, 100, 1_600], work: [2_000, 3_000, 15_000] },
};

/** `given` is how many items the bundles of a check hold, which may be more than there are. */
export function costOf(problem: Problem, plan: Plan, given = 0): Cost {
  const {
    agents,
    holders,
    items,
    units,
    features,
    rules: { categories },
    synergies,
    groups,
  } = problem;
  const n = agents.count;
  const m = Math.max(units.count, items.count, given);
  const kind = features.at(-1) ?? (passMethodOf(problem, plan) ? "pass" : plan.method === "draft" ? "draft" : "auto");
  const total = ([perValue, perItem, perPair]: Rates["work"]): number =>
    perValue * n * m + perItem * m + perPair * holders.count ** 2;
  let bytes = total((RATES[kind] ?? RATES.forbidden).bytes);
  let work = total((RATES[kind] ?? RATES.forbidden).work);

  if (kind === "pass") {
    bytes += 8 * n * items.count;
    // A chore can make every agent look through every bundle.
    work += (n * n * m) / 4;
  }
  // The envy graph is scanned afresh for each category.
  work += 2 * n * n * categories.length;
  if (kind === "budgets" || kind === "synergies") {
    // The audit keeps a note on every agent who envies a bundle.
    bytes += 140 * n * Math.min(n, m);
    for (const synergy of synergies) work += 40 * synergy.items.length * (n + m - items.count);
  }
  for (const { length } of groups?.members ?? []) {
    // Each group is matched with each bundle, an item at a time.
    bytes += 44 * length * (holders.count + 2);
    work += 40 * m * length * Math.min(length, m);
  }

  // Each agent of a rotation stops envying a bundle, and an item adds fewer than n such envies.
  const traced = plan.trace ? (n + 4) * m : 0;
  bytes += 60 * traced;
  // A name is written out wherever its item or agent appears, so a short body could ask for an endless reply.
  const mentions = traced + 3 * n + 2 * Math.min(n, 50) ** 2;
  work += 100 * (longest(items.list) * (m + traced) + Math.max(longest(agents.list), longest(holders.list)) * mentions);
  return { bytes, work: Math.ceil(work) };
}

/** Refuses a job that is too large, and otherwise takes the memory for it, on top of what its instance `keeps`. */
export function admit(lease: Lease, { bytes, work }: Cost, keeps = 0): void {
  requireAtMost(work, limits.work, "units of work for this instance", USE_BINARY);
  lease.hold("job", keeps + bytes);
}

function longest(names: readonly string[] = []): number {
  return names.reduce((most, name) => Math.max(most, name.length), 0);
}
