import { describe, expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { allocateOnBoth } from "../../support/generators.js";
import { instancesOf, kinds } from "../../support/instances.js";
import { replay } from "../../support/oracle.js";
import { everyAllocation } from "./every-allocation.js";

const SIZE = { agents: 4, items: 5 };
const dominates = (one, other) =>
  one.values.every((value, agent) => value >= other.values[agent] - 1e-9) && one.total > other.total + 1e-9;

/** What is wrong with the answers for each goal, as short phrases. */
function faultsOf(instance) {
  const { all, factsOf } = everyAllocation(instance);
  if (all.length === 0) {
    expect(() => allocate(instance), JSON.stringify(instance)).toThrow(expect.objectContaining({ code: "infeasible" }));
    return [];
  }
  const fair = all.filter(({ ef1 }) => ef1);
  const rivals = fair.some(({ wastes }) => !wastes) ? fair.filter(({ wastes }) => !wastes) : [];
  const envyCanEnd = rivals.some(({ envyFree }) => envyFree);
  const everybody = all[0].values.length;

  return ["nash", "total", "envy-free"].flatMap((goal) => {
    const result = allocateOnBoth(instance, { goal, trace: true });
    const found = factsOf(result);
    const { bounds } = result.welfare;
    const bundles = result.bundles.map(({ items }) => items);
    const checks = {
      "keeps the rules": found.keepsRules,
      "is EF1 where that exists": found.ef1 === fair.length > 0,
      "reports EF1 truly": result.fairness.ef1 === found.ef1,
      "keeps its guarantee": found.ef1 || !result.guarantee.includes("EF1"),
      "gives notice of a miss": found.ef1 || result.notices.some((notice) => notice.includes("not EF1")),
      "wastes no seat": !found.wastes || rivals.length === 0,
      "bounds the total": all.every(({ total }) => bounds.total >= total - 1e-9),
      "bounds Nash welfare": all.every(({ nash }) => nash === null || (bounds.nash ?? -1) >= nash * (1 - 1e-11)),
      "is proved": result.optimal,
      "has a trace that leads there":
        instance.groups ||
        result.trace.length === 0 ||
        `${replay(result.trace, everybody).at(-1).join(";")}` === bundles.join(";"),
      "knows whether envy can end": found.envyFree || rivals.length === 0 || result.envyFreeExists === envyCanEnd,
      ...{
        nash: {
          "is not dominated": !rivals.some((rival) => dominates(rival, found)),
          "serves the most": rivals.every(({ served }) => served <= found.served),
          "has the best product":
            !!instance.weights ||
            rivals.every(({ served, nash }) => served < everybody || nash <= found.nash * (1 + 1e-9)),
        },
        total: { "has the largest total": rivals.every(({ total }) => total <= found.total + 1e-9) },
        "envy-free": { "ends envy where that can be": found.envyFree || !envyCanEnd },
      }[goal],
    };
    return Object.keys(checks)
      .filter((check) => !checks[check])
      .map((check) => `${goal}: not true that it ${check}`);
  });
}

describe("against every allocation", () => {
  test.each(kinds.filter((kind) => kind !== "cash"))(
    "small instances of %s get the best answer for each goal",
    (kind) => {
      const faults = [...instancesOf(kind, kind.includes("rules") ? 250 : 60, SIZE)].flatMap(([instance, seed]) =>
        faultsOf(instance).map((fault) => `seed ${seed}, ${fault}: ${JSON.stringify(instance)}`),
      );
      expect(faults.slice(0, 6)).toEqual([]);
    },
  );
});
