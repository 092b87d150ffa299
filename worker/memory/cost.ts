// What a job may take, worked out from its sizes before it starts: the clock stands still in a Worker that computes.
// A unit of work is at most about a nanosecond, on the hardest values that we found: see bench/worker/limits.ts.

import { type Plan, type Problem, passMethodOf, RULES, requireAtMost, searchDemand } from "../../sdk/internal.js";
import { limits, USE_BINARY } from "../limits.js";
import type { Lease, Run } from "./lease.js";

export interface Cost {
  /** Outside the kernel. */
  bytes: number;
  work: number;
}

/** For each item of a one-pass run: its record while that grows, and that with its place in the result. */
export const RECORD_BYTES = 5;
export const RESULT_BYTES = 18;

/** A row of the table is an item's values; a unit's row is that of one copy or seat. */
type Rates = Record<keyof Cost, [perValue: number, perUnitValue: number, perUnit: number, perPairOfHolders: number]>;

/** The search has a budget of its own, which comes on top. */
const RATES = {
  pass: { bytes: [8, 0, 32, 0], work: [0, 40, 600, 30] },
  draft: { bytes: [8, 8, 64, 0], work: [0, 400, 1_000, 100] },
  plain: { bytes: [24, 8, 80, 0], work: [250, 250, 1_000, 300] },
  rules: { bytes: [26, 8, 160, 0], work: [250, 500, 6_000, 300] },
  seats: { bytes: [34, 0, 160, 0], work: [500, 250, 6_000, 300] },
  bonuses: { bytes: [16, 8, 160, 16], work: [0, 2_000, 3_000, 2_500] },
  groups: { bytes: [16, 28, 100, 1_600], work: [0, 2_000, 3_000, 15_000] },
} satisfies Record<string, Rates>;

function kindOf(problem: Problem, plan: Plan): keyof typeof RATES {
  if (problem.groups) return "groups";
  if (problem.budgets.size + problem.synergies.length > 0) return "bonuses";
  if (problem.features.length > 0) return problem.rules.seats ? "seats" : "rules";
  return passMethodOf(problem, plan) ? "pass" : plan.method === "draft" ? "draft" : "plain";
}

/** Without the search. `given` is how many items the bundles of a check hold, which may be more than there are. */
export function costOf(problem: Problem, plan: Plan, given = 0): Cost {
  const { agents, holders, items, units } = problem;
  const n = agents.count;
  const m = Math.max(units.count, items.count, given);
  const kind = kindOf(problem, plan);
  const total = ([perValue, perUnitValue, perUnit, perPair]: Rates["work"]): number =>
    perValue * n * items.count + perUnitValue * n * m + perUnit * m + perPair * holders.count ** 2;
  let bytes = total(RATES[kind].bytes);
  let work = total(RATES[kind].work);

  // A chore can make every agent look through every bundle.
  if (kind === "pass") work += (n * n * m) / 4;
  if (problem.ranks) bytes += 2 * problem.ranks.byteLength;
  // The audit keeps a note on every agent who envies a bundle.
  if (kind === "bonuses") bytes += 140 * n * Math.min(n, m);
  for (const { field, cost } of RULES) {
    if (!cost || !problem.features.some((feature) => feature === field)) continue;
    const more = cost(problem, m);
    bytes += more.bytes;
    work += more.work;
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

/** Admits a call of `allocate`, and says what it needs of a kernel. */
export function admitSolving(lease: Lease, problem: Problem, plan: Plan, keeps: number): Run {
  const run = { agents: problem.holders.count, engine: plan.engine };
  const { bytes, work } = costOf(problem, plan);
  // This comes first, since working out what the search needs takes memory too.
  admit(lease, { bytes, work }, keeps);
  // A lottery has the search's flow, to know which picks leave the rules possible.
  if (!["auto", "lottery"].includes(plan.method) || passMethodOf(problem, plan)) return run;
  const search = searchDemand(problem);
  // Where the search must call back into JavaScript, it runs there.
  const isInScript = plan.engine === "ts" || ["bonuses", "groups"].includes(kindOf(problem, plan));
  admit(lease, { bytes: bytes + (isInScript ? search.kernelBytes : 0), work: work + Math.ceil(search.work) }, keeps);
  return plan.engine === "ts" ? run : { ...run, searchBytes: search.kernelBytes };
}

function longest(names: readonly string[] = []): number {
  return names.reduce((most, name) => Math.max(most, name.length), 0);
}
