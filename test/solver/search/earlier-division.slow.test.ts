import { describe, expect, test } from "vitest";
import { allocate, parse } from "../../../sdk/index.js";
import { dataTest, readData } from "../../support/data.js";
import { allocateOnBoth, randomRows, unlessImpossible } from "../../support/generators.js";
import { anyAllocation, dice, instancesOf, kinds, withQuotas } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import { modelOf, verdictOn } from "../../support/rules-oracle.js";
import { everyAllocation, isHigher } from "./every-allocation.js";

const GOALS = ["nash", "total", "envy-free", "least"];
const SIZE = { agents: 4, items: 5 };
const previousOf = ({ bundles }) => Object.fromEntries(bundles.map(({ agent, items }) => [agent, items]));
const times = (list, item) => list.filter((other) => other === item).length;
const movesBetween = (earlier, bundles) =>
  sum(
    earlier.flatMap((had, agent) =>
      [...new Set(had)].map((item) => Math.max(0, times(had, item) - times(bundles[agent], item))),
    ),
  );

/** Whether a rival is better for the goal, by a measure that needs no more than the oracle's facts. */
function beats(goal, rival, found, instance, hasChores) {
  if (goal === "total") return rival.total > found.total + 1e-9;
  if (goal === "envy-free") return rival.envyFree && !rival.leavesWanted() && !found.envyFree;
  if (goal === "least")
    return (hasChores || rival.served > found.served - 1e-9) && isHigher(rival.levels, found.levels);
  return rival.served > found.served + 1e-9 || (!instance.weights && rival.nash > found.nash * (1 + 1e-9));
}

function faultsOf(instance, seed) {
  const { model, all, factsOf } = everyAllocation(instance);
  if (all.length === 0) return [];
  const d = dice(seed + 1);
  const earlier = d.chance(0.5)
    ? anyAllocation(d, model)
    : d.pick(all).bundles.map((items) => items.filter(() => d.chance(0.8)));
  const [goal, limit] = [d.pick(GOALS), d.pick([undefined, undefined, 0, 1, 2, 9])];
  const result = allocateOnBoth({ ...instance, previous: { ...earlier } }, { goal, moves: limit });
  const found = factsOf(result);
  const movesOf = ({ bundles }) => movesBetween(earlier, bundles);
  const fewest = (list) => Math.min(...list.map(movesOf));
  const fair = all.filter(({ ef1 }) => ef1);
  const allowed = limit === undefined ? fewest(fair.length > 0 ? fair : all) : Math.max(limit, fewest(all));
  const within = fair.filter((other) => movesOf(other) <= allowed);
  const hasChores = model.rows.flat().some((value) => value < 0);
  const checks = {
    "keeps the rules": found.keepsRules(),
    "counts its moves": result.changes.moves === movesOf(found),
    "moves no more than it may": movesOf(found) <= allowed,
    "is EF1 where those moves allow": found.ef1 === within.length > 0,
    "is the best within them": !within.some(
      (rival) => beats(goal, rival, found, instance, hasChores) && !rival.wastes(),
    ),
    "is proved": result.optimal,
  };
  return Object.keys(checks)
    .filter((check) => !checks[check])
    .map(
      (check) =>
        `seed ${seed}: not true that it ${check}: ${JSON.stringify([
          { ...instance, previous: { ...earlier } },
          { goal, moves: limit },
        ])}`,
    );
}

describe("against every allocation", () => {
  test.each(kinds.filter((kind) => kind !== "cash" && kind !== "groups"))(
    "%s: the fewest moves, and the best within them",
    (kind) => {
      const faults = [...instancesOf(kind, 120, SIZE)].flatMap(([instance, seed]) =>
        faultsOf(kind.includes("rules") && seed % 2 ? withQuotas(instance, seed) : instance, seed),
      );
      expect(faults.slice(0, 4)).toEqual([]);
    },
  );
});

describe("an unchanged instance moves nothing, under any seed", () => {
  function expectUnmoved(instance, goal) {
    const first = unlessImpossible(() => allocate(instance, { goal, seed: "first" }));
    if (!first) return;
    const again = allocate({ ...instance, previous: previousOf(first) }, { goal, seed: "second" });
    expect(again.changes.removed, JSON.stringify([instance, goal])).toEqual([]);
  }

  test.each(kinds)("%s", (kind) => {
    for (const [instance, seed] of instancesOf(kind, 30, { agents: 6, items: 9 }))
      expectUnmoved(instance, [undefined, ...GOALS][seed % 5]);
  });

  test.each([
    ["no rules", {}],
    ["copies", { copies: { 0: 40, 1: 7, 2: 2 } }],
    ["seats and loads", { seats: { max: 2 }, loads: { min: 2, max: 4 } }],
    [
      "teams that may not run",
      { seats: { max: 5 }, loads: { min: 1, max: 1 }, quotas: { size: { per: "item", min: 3, orNone: true } } },
    ],
    ["weights and cash", { weights: { 0: 3, 1: 2 }, cash: 0 }],
  ])("too large to search exactly, with %s", (_, rules) =>
    expectUnmoved({ valuations: randomRows(24, 70, 3), ...rules }),
  );
});

test("a newcomer to a large estate gets EF1 from few moves", () => {
  const valuations = randomRows(11, 80, 5);
  const previous = previousOf(allocate({ valuations: valuations.slice(0, 10) }));
  const result = allocateOnBoth({ valuations, previous });
  expect(verdictOn({ valuations }, result).pairsNotEF1).toBe(0);
  // A fresh division gives the newcomer seven items, and the best four or five of them are enough.
  expect(result.changes.moves).toBeLessThanOrEqual(5);
});

test("with cash, a corrected value moves nobody while EF1 holds, and `moves` ends the envy", () => {
  const valuations = [
    [500, 520],
    [510, 500],
  ];
  const house = { valuations, loads: { min: 1, max: 1 }, cash: -1000, previous: { 0: [0], 1: [1] } };
  const [kept, moved] = [undefined, 2].map((moves) => allocateOnBoth(house, { moves }));
  expect([kept.changes.moves, kept.fairness.ef1, kept.fairness.envyFree]).toEqual([0, true, false]);
  expect([moved.changes.moves, moved.fairness.envyFree]).toEqual([2, true]);
});

test("each move that is allowed buys at least as much as none", () => {
  const instance = { valuations: randomRows(60, 20, 7), seats: { max: 3 }, loads: { min: 1, max: 1 } };
  const previous = { ...range(60).map((agent) => [agent % 20]) };
  const totals = [0, 2, 10, 30, 60].map((moves) => {
    const result = allocate({ ...instance, previous }, { goal: "total", moves });
    expect(result.changes.moves).toBeLessThanOrEqual(moves);
    return result.welfare.total;
  });
  expect(totals.every((total, place) => place === 0 || total > totals[place - 1])).toBe(true);
  expect(totals.at(-1)).toBe(allocate(instance, { goal: "total" }).welfare.total);
});

function expectSteady(instance, without) {
  const previous = previousOf(allocate(instance));
  for (const place of range(20)) {
    const rest = without(place);
    const repaired = allocate({ ...rest, previous });
    const verdict = verdictOn(rest, repaired);
    expect(verdict).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
    expect(repaired.changes.moves).toBeLessThanOrEqual(2);
    expect(verdict.total).toBeGreaterThanOrEqual(0.99 * allocate(rest).welfare.total);
  }
}

dataTest("each of 20 reviewers can drop out of AAMAS 2015 with at most two other reviews moved", () => {
  const instance = { ...tableOf("00037-00000001.cat"), seats: { min: 3, max: 3 }, loads: { min: 8, max: 10 } };
  expectSteady(instance, (place) => {
    const [agents, valuations] = [instance.agents, instance.valuations].map((list) => list.toSpliced(10 * place, 1));
    const forbidden = Object.fromEntries(
      Object.entries(instance.forbidden).filter(([agent]) => agents.includes(agent)),
    );
    return { ...instance, agents, valuations, forbidden };
  });
});

dataTest("and of MIDL, where the reviewers are the items", () => {
  const instance = tableOf("midl.json");
  expectSteady(instance, (place) => ({
    ...instance,
    items: instance.items.toSpliced(8 * place, 1),
    valuations: instance.valuations.map((row) => row.toSpliced(8 * place, 1)),
  }));
});

function tableOf(file) {
  const { instance } = parse(readData(file));
  const { agents, items, typed } = modelOf(instance);
  const { matrix: _, ...rules } = instance;
  return { ...rules, agents: agents.map(String), items: items.map(String), valuations: typed };
}
