// Small instances against every allocation: the best for each goal, and common sense under each.

import { describe, expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { allocateOnBoth } from "../../support/generators.js";
import { instancesOf, kinds, withQuotas } from "../../support/instances.js";
import { range, replay, sum } from "../../support/oracle.js";
import { isEF1, keepsRules, seatFillings } from "../../support/rules-oracle.js";
import { everyAllocation, isHigher } from "./every-allocation.js";

const SIZE = { agents: 4, items: 5 };
const ADDITIVE = ["goods", "chores", "mixed", "rules", "weights and rules"];
const dominates = (one, other) =>
  one.values.every((value, agent) => value >= other.values[agent] - 1e-9) && one.total > other.total + 1e-9;
const isAlike = (one, other) => one.values.every((value, agent) => Math.abs(value - other.values[agent]) < 1e-9);

/** Whether an agent with the same values and rules as a lighter one would rather have their bundle, and EF1 allows that. */
function hurtsTheHeavier(model, { bundles, values }) {
  const traits = (agent) =>
    JSON.stringify([
      [model.rows, model.typed, model.assigned, model.loads].map((part) => part[agent]),
      [...model.forbidden[agent]],
      model.categories.map(({ caps }) => `${caps[agent]}`),
      model.quotas.map(({ agents }) => agents.includes(agent)),
    ]);
  const agents = range(bundles.length);
  return agents.some((heavier) =>
    agents.some((lighter) => {
      if (model.weights[heavier] <= model.weights[lighter] || traits(heavier) !== traits(lighter)) return false;
      const swapped = bundles.with(heavier, bundles[lighter]).with(lighter, bundles[heavier]);
      const hasChores = model.rows.flat().some((value) => value < 0);
      return (
        !hasChores && values[heavier] < values[lighter] - 1e-9 && keepsRules(model, swapped) && isEF1(model, swapped)
      );
    }),
  );
}

/** What is wrong with the answers for each goal, as short phrases. */
function faultsOf(instance) {
  const { model, all, factsOf } = everyAllocation(instance);
  if (all.length === 0) {
    expect(() => allocate(instance), JSON.stringify(instance)).toThrow(expect.objectContaining({ code: "infeasible" }));
    return [];
  }
  const fair = all.filter(({ ef1 }) => ef1);
  const rivals = fair.filter(({ wastes }) => !wastes());
  const envyCanEnd = rivals.some(({ envyFree, leavesWanted }) => envyFree && !leavesWanted());
  const everybody = all[0].values.length;
  const hasChores = model.rows.flat().some((value) => value < 0);
  const isOneEach = all.every(({ bundles }) => bundles.every(({ length }) => length <= 1));
  // Equal weights are no weights.
  const commonWeight = new Set(model.weights).size === 1 ? model.weights[0] : 1;
  const mostServed = Math.max(...rivals.map(({ served }) => served));
  const canServeAll = mostServed > sum(model.weights.slice(0, everybody)) - 1e-9;

  return ["nash", "total", "envy-free", "least"].flatMap((goal) => {
    const result = allocateOnBoth(instance, { goal, trace: true });
    const found = factsOf(result);
    const { bounds } = result.welfare;
    const { bundles } = found;
    const servesTheMost = found.served > mostServed - 1e-9;
    const checks = {
      "keeps the rules": found.keepsRules(),
      "is EF1 where that exists": found.ef1 === fair.length > 0,
      "reports EF1 truly": result.fairness.ef1 === found.ef1,
      "keeps its guarantee": found.ef1 || !result.guarantee.includes("EF1"),
      "gives notice of a miss": found.ef1 || result.notices.some((notice) => notice.includes("not EF1")),
      "forces no seat on anybody": !found.wastes() || rivals.length === 0,
      "leaves no wanted seat empty": !found.ef1 || !seatFillings(model, bundles).some((other) => isEF1(model, other)),
      "does not level down":
        (goal === "envy-free" && found.envyFree) || !rivals.some((rival) => dominates(rival, found)),
      "evens the work":
        (goal === "envy-free" && found.envyFree) ||
        isOneEach ||
        !rivals.some((rival) => isAlike(rival, found) && rival.imbalance < found.imbalance - 1e-9),
      "does not hurt the heavier": !instance.weights || !found.ef1 || !hurtsTheHeavier(model, found),
      "serves the most weight": goal === "total" || hasChores || canServeAll || found.envyFree || servesTheMost,
      "bounds the total": all.every(({ total }) => bounds.total >= total - 1e-9),
      "bounds Nash welfare": all.every(({ nash }) => nash === null || (bounds.nash ?? -1) >= nash * (1 - 1e-11)),
      "is proved": result.optimal,
      "has a trace that leads there":
        instance.groups ||
        result.trace.length === 0 ||
        `${replay(result.trace, everybody).at(-1).join(";")}` === bundles.join(";"),
      "knows whether envy can end": found.envyFree || result.envyFreeExists === envyCanEnd,
      ...{
        nash: {
          "serves the most": servesTheMost,
          "has the best product":
            !!instance.weights || !canServeAll || rivals.every(({ nash }) => nash <= found.nash * (1 + 1e-9)),
        },
        total: { "has the largest total": rivals.every(({ total }) => total <= found.total + 1e-9) },
        "envy-free": { "ends envy where that can be": found.envyFree || !envyCanEnd },
        least: {
          "bounds the least": all.every(({ levels }) => bounds.least >= levels[0] * commonWeight - 1e-9),
          // With one item each, ranks count as they are typed.
          "puts the worst off first":
            (instance.meaning === "rank" && isOneEach) ||
            !rivals.some(
              (rival) => (hasChores || rival.served > found.served - 1e-9) && isHigher(rival.levels, found.levels),
            ),
        },
      }[goal],
    };
    return Object.keys(checks)
      .filter((check) => !checks[check])
      .map((check) => `${goal}: not true that it ${check}`);
  });
}

function expectNoFaults(instances) {
  const faults = instances.flatMap(([instance, seed]) =>
    faultsOf(instance).map((fault) => `seed ${seed}, ${fault}: ${JSON.stringify(instance)}`),
  );
  expect(faults.slice(0, 6)).toEqual([]);
}

describe("against every allocation", () => {
  test.each(kinds.filter((kind) => kind !== "cash"))(
    "small instances of %s get the best answer for each goal",
    (kind) => expectNoFaults([...instancesOf(kind, kind.includes("rules") ? 250 : 60, SIZE)]),
  );

  test.each(ADDITIVE)("so do those of %s with quotas, which are refused only where they are impossible", (kind) =>
    expectNoFaults(
      Array.from(instancesOf(kind, kind.includes("rules") ? 200 : 50, SIZE), ([instance, seed]) => [
        withQuotas(instance, seed),
        seed,
      ]),
    ),
  );
});
