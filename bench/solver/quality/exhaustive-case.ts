// Small instances of every kind, against all their allocations.

import { allocate, EnvyGraphError, type Instance, type Options, type Result } from "../../../sdk/index.js";
import { instanceOf } from "../../../test/support/instances.js";
import * as oracle from "../../../test/support/oracle.js";
import * as rules from "../../../test/support/rules-oracle.js";

export const FAULTS = {
  wrong: "Refused though possible, or breaks a rule",
  notEf1: "EF1 missed",
  envious: "Envy-free missed",
  dominated: "Dominated",
  unbounded: "Bound too low",
};
type Fault = keyof typeof FAULTS;

/** The definitions for one instance. Holders are the groups, if there are any. */
interface Judge {
  model: ReturnType<typeof rules.modelOf>;
  keepsRules(bundles: number[][]): boolean;
  value(holder: number, bundle: number[]): number;
  isEF1(bundles: number[][]): boolean;
  isEnvyFree(bundles: number[][]): boolean;
  /** Whether a seat that could stay empty goes to somebody who does not want it. That is no way to end envy. */
  forcesSeat(bundles: number[][]): boolean;
}

function judgeOf(instance: Instance): Judge {
  const { budgets, synergies, groups, copies } = instance;
  const rows = instance.valuations as number[][];
  const members = groups && Object.values(groups);
  const model = rules.modelOf(members ? { valuations: members.map(() => rows[0]), copies } : instance);
  const isForced = (bundles: number[][], holder: number, item: number): boolean =>
    model.supply[item].seated &&
    model.rows[holder][item] <= 0 &&
    rules.keepsRules(
      model,
      bundles.with(
        holder,
        bundles[holder].filter((other) => other !== item),
      ),
      undefined,
    );
  const common = {
    forcesSeat: (bundles: number[][]) =>
      bundles.some((bundle, holder) => bundle.some((item) => isForced(bundles, holder, item))),
    model,
    keepsRules: (bundles: number[][]) => rules.keepsRules(model, bundles, undefined),
  };
  if (!budgets && !synergies && !members) {
    return {
      ...common,
      value: (agent, bundle) => rules.worth(model, agent, bundle),
      isEF1: (bundles) => rules.isEF1(model, bundles, undefined),
      isEnvyFree: (bundles) =>
        bundles.every((_, agent) =>
          bundles.every(
            (_, holder) => agent === holder || rules.envy(model, bundles, agent, holder, undefined) <= 1e-9,
          ),
        ),
    };
  }
  const appraise = (holder: number, bundle: number[]): number => {
    if (members) return oracle.bestAssignment(rows, members[holder], bundle);
    const earned = synergies?.filter(
      ({ agent, items }) => agent === holder && items.every((item) => bundle.includes(item as number)),
    );
    const bonus = oracle.sum(earned?.map(({ bonus }) => bonus) ?? []);
    return Math.min(budgets?.[holder] ?? Infinity, oracle.additive(rows)(holder, bundle) + bonus);
  };
  const known = new Map<number, number>();
  const value = (holder: number, bundle: number[]): number => {
    // No item has 8 copies.
    const key = bundle.reduce((sum, item) => sum + (8 << (3 * item)), holder);
    if (!known.has(key)) known.set(key, appraise(holder, bundle));
    return known.get(key) as number;
  };
  return {
    ...common,
    value,
    isEF1: (bundles) => oracle.isEF1(value, bundles),
    isEnvyFree: (bundles) => oracle.isEnvyFree(value, bundles),
  };
}

/**
 * Visits every way to give each item as often as it may be, with the holders' values. Some break other rules. The
 * oracle's own list checks and copies each one, which is too slow for millions.
 */
function forEachDivision({ model, value }: Judge, visit: (bundles: number[][], values: number[]) => void): void {
  const bundles: number[][] = model.agents.map(() => []);
  const values = bundles.map(() => 0);
  function give(item: number, given: number, first: number): void {
    const { min, max, seated } = model.supply[item];
    if (given >= min && item + 1 < model.items.length) give(item + 1, 0, 0);
    else if (given >= min) visit(bundles, values);
    for (let holder = first; given < max && holder < bundles.length; holder++) {
      if (model.forbidden[holder].has(item) || bundles[holder].length >= model.loads[holder].max) continue;
      const before = values[holder];
      bundles[holder].push(item);
      values[holder] = value(holder, bundles[holder]);
      give(item, given + 1, seated ? holder + 1 : holder);
      bundles[holder].pop();
      values[holder] = before;
    }
  }
  if (model.items.length > 0) give(0, 0, 0);
}

/** Undefined if the rules are said to be impossible. */
function attempt(instance: Instance, options: Options): Result | undefined {
  try {
    return allocate(instance, options);
  } catch (error) {
    if (error instanceof EnvyGraphError && error.code === "infeasible") return undefined;
    throw error;
  }
}

/** Undefined if the rules cannot be met, and the product says so. */
function faultsIn(instance: Instance): Set<Fault> | undefined {
  const judge = judgeOf(instance);
  const results = [attempt(instance, { goal: "nash" }), attempt(instance, { goal: "envy-free" })];
  const [nash, calm] = results.map((result) => result?.bundles.map(({ items }) => items as number[]));
  if (!nash || !calm)
    return nash || calm || !rules.allAllocations(judge.model).next().done ? new Set(["wrong"]) : undefined;
  if (!judge.keepsRules(nash) || !judge.keepsRules(calm)) return new Set(["wrong"]);

  const faults = new Set<Fault>();
  const own = nash.map((bundle, holder) => judge.value(holder, bundle));
  const lacksEf1 = !judge.isEF1(nash) || !judge.isEF1(calm);
  const hasEnvy = !judge.isEnvyFree(calm);
  const bounds = results.map((result) => result?.welfare.bounds);
  const [totalBound, nashBound] = (["total", "nash"] as const).map((key) =>
    Math.min(...bounds.map((bound) => bound?.[key] ?? Infinity)),
  );
  const mostProduct = (nashBound + 1e-6) ** own.length;
  forEachDivision(judge, (other, values) => {
    const keepsRules = (): boolean => judge.keepsRules(other);
    const counts = (): boolean => keepsRules() && !judge.forcesSeat(other);
    const dominates =
      values.every((value, holder) => value >= own[holder] - 1e-9) &&
      values.some((value, holder) => value > own[holder] + 1e-9);
    const product = values.reduce((product, value) => product * Math.max(0, value), 1);
    if ((oracle.sum(values) > totalBound + 1e-6 || product > mostProduct) && keepsRules()) faults.add("unbounded");
    if (dominates && judge.isEF1(other) && counts()) faults.add("dominated");
    if (lacksEf1 && judge.isEF1(other) && counts()) faults.add("notEf1");
    if (hasEnvy && judge.isEnvyFree(other) && counts() && rules.seatFillings(judge.model, other).length === 0)
      faults.add("envious");
  });
  return faults;
}

export interface Tally {
  kind: string;
  impossible: number;
  /** For each of FAULTS, the seeds that show it. */
  seeds: number[][];
}

/** Goes on until `count` instances of each kind had rules that can be met. */
export function tallyFaults({ kinds, count }: { kinds: string[]; count: number }): Tally[] {
  const faults = Object.keys(FAULTS) as Fault[];
  return kinds.map((kind) => {
    const seeds = faults.map((): number[] => []);
    let impossible = 0;
    for (let seed = 0; seed - impossible < count; seed++) {
      const found = faultsIn(instanceOf(kind, seed));
      if (!found) impossible++;
      for (const fault of found ?? []) seeds[faults.indexOf(fault)].push(seed);
    }
    return { kind, impossible, seeds };
  });
}
