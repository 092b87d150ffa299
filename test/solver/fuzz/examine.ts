// One seeded instance through every method that takes it, on both engines.

import assert from "node:assert/strict";
import { allocate, allocateWith, check, EnvyGraphError, explain } from "../../../sdk/index.js";
import { dice, instanceOf } from "../../support/instances.js";
import { additive, replay } from "../../support/oracle.js";
import { Judge } from "./additive.js";
import { SetJudge } from "./not-a-sum.js";

const ENGINES = ["wasm", "ts"];

/** The methods beside `auto` that must take a kind. Any other may refuse it as unsupported. */
const TAKEN_BY = {
  goods: ["classic", "draft", "stream"],
  chores: ["classic", "stream"],
  mixed: ["classic", "stream"],
  categories: ["classic"],
  forbidden: ["classic"],
  budgets: ["classic"],
  synergies: ["classic"],
  groups: ["classic"],
};

/** Two in three have numbers that strain the arithmetic. One in eight is too large to list all its allocations. */
export function caseOf(kind, seed) {
  const size = seed % 8 === 7 && kind !== "groups" ? { agents: 9, items: 20 } : { agents: 4, items: 6 };
  const isRuled = !(kind in TAKEN_BY) && kind !== "weights";
  return instanceOf(kind, seed, { ...(isRuled ? { agents: 4, items: 6 } : size), wide: seed % 3 > 0 });
}

/** Throws at the first disagreement. */
export async function examine(kind, seed) {
  const instance = caseOf(kind, seed);
  const d = dice(~seed);
  const judge = ["budgets", "synergies", "groups"].includes(kind) ? new SetJudge(instance) : new Judge(instance);
  judge.expectCheckOfAny(d, d.pick(ENGINES));
  const goal =
    judge instanceof Judge ? d.pick([undefined, undefined, "nash", "total", "envy-free", "least"]) : undefined;
  const trace = d.chance(0.2);
  for (const options of [{ goal }, ...["classic", "draft", "stream"].map((method) => ({ method }))]) {
    try {
      examineRun(kind, instance, { ...options, trace }, judge);
    } catch (error) {
      throw new Error(`${JSON.stringify({ ...options, trace })}: ${error.message}`, { cause: error });
    }
  }
  if (kind === "goods" || kind === "mixed") await examineAsking(instance, judge, d.pick(ENGINES));
}

function examineRun(kind, instance, options, judge) {
  const [result, twin] = ENGINES.map((engine) => outcomeOf(instance, { ...options, engine }));
  assert.deepEqual(twin, result, "the engines differ");
  if (result.refused === "infeasible") return judge.expectImpossible();
  if (result.refused) {
    const mayRefuse = options.method && !TAKEN_BY[kind]?.includes(options.method);
    return assert.ok(mayRefuse && result.refused === "unsupported", result.message);
  }
  assert.deepEqual(JSON.parse(JSON.stringify(result)), result, "the result is not plain JSON");
  assert.ok(result.fairness.ef1 || !/^(weighted |feasible )?EF1/.test(result.guarantee), "the guarantee is not kept");
  judge.expectResult(result);
  if (instance.valuations.flat().some((value) => Object.is(value, -0))) {
    const valuations = instance.valuations.map((row) => row.map((value) => value + 0));
    assert.deepEqual(outcomeOf({ ...instance, valuations }, options), result, "-0 differs from 0");
  }
  const bundles = result.bundles.map(({ items }) => items);
  if (result.trace?.length > 0 && !instance.groups)
    assert.deepEqual(replay(result.trace, bundles.length).at(-1), bundles, "the trace leads elsewhere");
  const { witnesses: _, ...flags } = check(instance, result.bundles);
  assert.deepEqual({ ...result.fairness, ...flags }, result.fairness, "check disagrees with the result");
  for (const { text } of options.method ? [] : explain(instance, result))
    assert.doesNotMatch(text, /NaN|undefined|Infinity/, "an explanation is garbled");
}

function outcomeOf(instance, options) {
  try {
    const { stats, ...result } = allocate(instance, options);
    return { ...result, rotations: stats.rotations };
  } catch (error) {
    if (!(error instanceof EnvyGraphError)) throw error;
    return { refused: error.code, message: error.message };
  }
}

async function examineAsking({ valuations, copies }, judge, engine) {
  const { fairness, bundles } = await allocateWith({
    agents: valuations.length,
    items: valuations[0].length,
    copies,
    engine,
    value: additive(valuations),
    chores: (agent, item) => valuations[agent][item] < 0,
  });
  assert.ok(fairness.ef1 && fairness.complete, "allocateWith misses EF1");
  judge.expectNearlyEF1(bundles.map(({ items }) => items));
}
