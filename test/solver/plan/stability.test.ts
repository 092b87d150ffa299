import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { itemsOf, unlessImpossible } from "../../support/generators.js";
import { anyAllocation, dice, instancesOf, withQuotas } from "../../support/instances.js";
import { allAllocations, isEF1, keepsRules, modelOf } from "../../support/rules-oracle.js";

const messageIn = ({ messages = [] }, code) => messages.find((message) => message.code === code);
const adviceIn = (message) => message.parts.find(({ kind }) => kind === "advice");

const CLASS = {
  valuations: { Ada: { Kiln: 1, Loom: 2 }, Ben: { Mill: 1 }, Gus: { Kiln: 1 } },
  meaning: "rank",
  loads: { max: 1 },
  seats: { max: 1 },
  previous: { Ada: ["Kiln"], Ben: ["Mill"] },
};

test("a newcomer who gets nothing is named, with the moves that would serve them and who pays", () => {
  const kept = allocate(CLASS);
  expect(kept.changes.moves).toBe(0);
  expect(kept.notices).toEqual([
    'To keep the earlier division, "Gus" gets nothing that they want. To change that, allow 1 move. That leaves "Ada" worse off.',
  ]);
  const moved = allocate(CLASS, { moves: adviceIn(kept.messages[0]).value });
  expect(itemsOf(moved)).toEqual([["Loom"], ["Mill"], ["Kiln"]]);
  expect(moved.changes.reasons).toEqual([
    { agent: "Ada", item: "Kiln", kind: "goal", message: "Without this move, Gus would do less well." },
  ]);
});

test("a move is laid to a rule only where no other way would have kept it", () => {
  const placed = { ...CLASS, loads: { min: 1, max: 1 } };
  expect(allocate(placed, { moves: 1 }).changes.reasons).toMatchObject([{ kind: "goal" }]);
  expect(allocate({ ...placed, forbidden: { Gus: ["Loom"] } }).changes.reasons).toMatchObject([
    { kind: "rule", message: "Without this move, a rule would be broken: Gus must hold at least 1 item." },
  ]);
});

const CLUBS = {
  agents: ["Ann", "Bo", "Cy", "Di"],
  items: ["Art", "Chess"],
  valuations: [
    [2, 1],
    [3, 1],
    [1, 2],
    [1, 3],
  ],
  loads: { min: 1, max: 1 },
  seats: { max: 2 },
  previous: { Ann: ["Art"], Bo: ["Art"], Cy: ["Chess"], Di: ["Chess"] },
};

test.each([
  [{ quotas: { q: { agents: ["Ann", "Bo"], per: "item", max: 1 } } }, "Ann and Bo are kept apart"],
  [{ quotas: { q: { agents: ["Ann", "Cy"], per: "item", min: 2, orNone: true } } }, "Ann and Cy are kept together"],
  [{ forbidden: { Ann: ["Art"] } }, "Ann may not take Art"],
  [{ assigned: { Cy: ["Art"] } }, "Art is assigned to Cy"],
])("both halves of a swap are laid to the rule that called for it: %j", (rule, clause) => {
  const message = expect.stringContaining(`a rule would be broken: ${clause}.`);
  expect(allocate({ ...CLUBS, ...rule }).changes.reasons).toMatchObject([{ message }, { message }]);
});

test("with cash, moves that end the envy, or most of it, are advised and do so", () => {
  const rooms = { loads: { min: 1, max: 1 }, previous: { 0: [0], 1: [1] }, cash: -1000 };
  const crossed = {
    ...rooms,
    valuations: [
      [500, 520],
      [510, 500],
    ],
  };
  for (const moves of [undefined, 1])
    expect(allocate(crossed, { moves }).notices.at(-1)).toBe(
      "Keeping the earlier division leaves envy of up to 15. To end it, allow 2 moves. Nobody is worse off for that.",
    );
  expect(allocate(crossed, { moves: 2 })).toMatchObject({ fairness: { envyFree: true }, notices: [] });

  const limited = {
    ...rooms,
    valuations: [
      [800, 200],
      [780, 220],
    ],
    maxPayments: { 0: 500 },
  };
  expect(allocate(limited).notices.at(-1)).toMatch(/envy of up to 560. To cut it to 20, allow 2 moves/);
  const { envy, changes } = allocate(limited, { moves: 2 });
  expect(Math.max(...envy.map(({ by }) => by))).toBe(20);
  for (const { message } of changes.reasons) expect(message).toMatch(/the payments would leave more envy\.$/);
});

test("a move that envy needs names who would envy whom, and too few moves for it get a notice", () => {
  const instance = {
    valuations: { Ada: { a: 1, b: 1, c: 1 }, Gus: { a: 1, b: 1, c: 5 } },
    previous: { Ada: ["a", "b", "c"] },
  };
  expect(allocate(instance).changes.reasons).toEqual([
    { agent: "Ada", item: "c", kind: "envy", message: "Without this move, Gus would envy Ada by more than one item." },
  ]);
  expect(allocate(instance, { moves: 0 }).notices.at(-1)).toBe("To make it EF1, allow 1 move.");
});

test("where a few moves gain much, the notice gives the fewest that do", () => {
  const instance = {
    valuations: { Ada: { a: 10, b: 50 }, Ben: { a: 50, b: 10 } },
    previous: { Ada: ["a"], Ben: ["b"] },
  };
  expect(allocate(instance).notices).toEqual([
    'A few moves would help. If you allow 2 moves, "Ada" and "Ben" do better, and the total goes from 20 to 100. Nobody is worse off for that.',
  ]);
  expect(allocate({ ...instance, previous: { Ada: ["b"], Ben: ["a"] } }).notices).toEqual([]);
});

test("from any earlier division, each move has a reason that holds, and advised moves do what is said", () => {
  const seen = {
    rule: 0,
    envy: 0,
    goal: 0,
    other: 0,
    newcomer_unserved: 0,
    moves_would_gain: 0,
    moves_forced: 0,
    moves_for_ef1: 0,
  };
  for (const kind of ["goods", "mixed", "rules", "weights and rules"]) {
    for (const [drawn, seed] of instancesOf(kind, 150, { agents: 3, items: 5 })) {
      const d = dice(seed);
      const base = seed % 4 === 3 ? withQuotas(drawn, seed) : drawn;
      const model = modelOf(base);
      const earlier = anyAllocation(d, model).map((bundle) => (d.chance(0.2) ? [] : bundle));
      const instance = { ...base, previous: { ...earlier } };
      const moves = d.pick([undefined, undefined, 0, 2]);
      const result = unlessImpossible(() => allocate(instance, { moves }));
      if (!result) continue;
      const about = JSON.stringify([instance, moves, result.changes]);
      const { removed, reasons = [] } = result.changes;
      expect(
        reasons.map(({ agent, item }) => ({ agent, item })),
        about,
      ).toEqual(removed);
      for (const { kind: why } of reasons) seen[why]++;
      if (removed.length === 1) {
        const times = (bundle, item) => bundle.filter((other) => other === item).length;
        const keeping = [...allAllocations(model)].filter((all) =>
          earlier.every((bundle, agent) => bundle.every((item) => times(all[agent], item) >= times(bundle, item))),
        );
        if (keeping.length === 0) expect(reasons[0].kind, about).toBe("rule");
        if (moves === undefined && keeping.length > 0)
          expect(
            keeping.some((all) => isEF1(model, all)),
            about,
          ).toBe(false);
        if (keeping.length > 0 && result.changes.added.length <= 2) expect(reasons[0].kind, about).not.toBe("rule");
      }
      expect(!!messageIn(result, "moves_forced"), about).toBe(result.changes.moves > moves);
      for (const message of result.messages?.filter(({ code }) => code in seen) ?? []) {
        seen[message.code]++;
        if (!adviceIn(message)) continue;
        const other = allocate(instance, { moves: adviceIn(message).value });
        const served = ({ bundles }) => bundles.filter(({ value }) => value > 0).length;
        expect(keepsRules(model, itemsOf(other)), about).toBe(true);
        if (message.code === "moves_for_ef1") expect(isEF1(model, itemsOf(other)), about).toBe(true);
        else if (message.code === "newcomer_unserved") expect(served(other), about).toBeGreaterThan(served(result));
        else
          expect(
            ["nash", "total"].some(
              (key) => other.welfare[key] > result.welfare[key] + 0.1 * Math.abs(result.welfare[key]),
            ),
            about,
          ).toBe(true);
      }
    }
  }
  const { other, ...told } = seen;
  for (const count of Object.values(told)) expect(count).toBeGreaterThan(3);
  expect(other).toBeLessThan((seen.rule + seen.envy + seen.goal) / 20);
});
