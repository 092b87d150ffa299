// Small instances of every kind, against all their allocations.

import { allocate, EnvyGraphError, type Instance, type Options, type Result } from "../../sdk/index.js";
import { instanceOf } from "../../test/support/instances.js";
import * as oracle from "../../test/support/oracle.js";
import * as rules from "../../test/support/rules-oracle.js";
import { atMost } from "../figures.js";
import type { Mode, Section } from "../section.js";

const KINDS = [
  "goods",
  "chores",
  "mixed",
  "categories",
  "forbidden",
  "rules",
  "weights",
  "budgets",
  "synergies",
  "groups",
];

const FAULTS = {
  wrong: "Refused though possible, or breaks a rule",
  notEf1: "EF1 missed",
  envious: "Envy-free missed",
  dominated: "Dominated",
  unbounded: "Bound too low",
};
type Fault = keyof typeof FAULTS;

/** The definitions for one instance. Holders are the groups, if there are any. */
interface Judge {
  all(): Iterable<number[][]>;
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
    all: () => rules.allAllocations(model),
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
  const known = new Map<string, number>();
  const value = (holder: number, bundle: number[]): number => {
    const key = `${holder}:${bundle}`;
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
    return nash || calm || !judge.all()[Symbol.iterator]().next().done ? new Set(["wrong"]) : undefined;
  if (!judge.keepsRules(nash) || !judge.keepsRules(calm)) return new Set(["wrong"]);

  const faults = new Set<Fault>();
  const valuesOf = (bundles: number[][]): number[] => bundles.map((bundle, holder) => judge.value(holder, bundle));
  const own = valuesOf(nash);
  const lacksEf1 = !judge.isEF1(nash) || !judge.isEF1(calm);
  const hasEnvy = !judge.isEnvyFree(calm);
  const bounds = results.map((result) => result?.welfare.bounds);
  const [totalBound, nashBound] = (["total", "nash"] as const).map((key) =>
    Math.min(...bounds.map((bound) => bound?.[key] ?? Infinity)),
  );
  for (const other of judge.all()) {
    const values = valuesOf(other);
    const dominates =
      values.every((value, holder) => value >= own[holder] - 1e-9) &&
      values.some((value, holder) => value > own[holder] + 1e-9);
    const product = values.reduce((product, value) => product * Math.max(0, value), 1);
    if (oracle.sum(values) > totalBound + 1e-6 || (product > 0 && product ** (1 / values.length) > nashBound + 1e-6))
      faults.add("unbounded");
    if (instance.seats && judge.forcesSeat(other)) continue;
    if (dominates && judge.isEF1(other)) faults.add("dominated");
    if (lacksEf1 && judge.isEF1(other)) faults.add("notEf1");
    if (hasEnvy && judge.isEnvyFree(other)) faults.add("envious");
  }
  return faults;
}

export function benchExhaustive({ quick }: Mode): Section[] {
  const count = quick ? 50 : 1_000;
  const faults = Object.keys(FAULTS) as Fault[];
  const table = KINDS.map((kind) => {
    const seeds = faults.map((): number[] => []);
    let impossible = 0;
    for (let seed = 0; seed - impossible < count; seed++) {
      const found = faultsIn(instanceOf(kind, seed));
      if (!found) impossible++;
      for (const fault of found ?? []) seeds[faults.indexOf(fault)].push(seed);
    }
    return { kind, impossible, seeds };
  });
  const shown = (seeds: number[]): string => (seeds.length > 0 ? `${seeds.length}, from seed ${seeds[0]}` : "0");
  return [
    {
      title: "Every kind against exhaustive search",
      method: `${count.toLocaleString("en-US")} seeded instances of each kind whose rules can be met, of up to 4 agents and 6 items, some with copies, and besides them those that were rightly refused. Each is solved under the goals \`nash\` and \`envy-free\`, and a naive oracle goes through all its allocations, but for those that force a needless seat on somebody. The columns count results that lack EF1 where it can be had; that have envy under the goal \`envy-free\` where none is needed; that an EF1 allocation dominates under \`nash\`; and whose \`welfare.bounds\` some allocation passes.`,
      columns: ["Kind", "Rightly refused", ...Object.values(FAULTS)],
      rows: table.map(({ kind, impossible, seeds }) => [kind, impossible, ...seeds.map(shown)]),
      targets: faults.map((fault, column) =>
        atMost(
          `Small instances of every kind: ${FAULTS[fault]}`,
          0,
          oracle.sum(table.map(({ seeds }) => seeds[column].length)),
          String,
        ),
      ),
    },
  ];
}
