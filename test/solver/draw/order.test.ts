import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { allocate, check } from "../../../sdk/index.js";
import { allocateOnBoth, expectRefusal, itemsOf, randomRows } from "../../support/generators.js";
import { anyAllocation, dice, instancesOf, kinds, withQuotas } from "../../support/instances.js";
import { range } from "../../support/oracle.js";
import { modelOf } from "../../support/rules-oracle.js";
import { shuffled } from "../../support/shuffled.js";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const inDraw = (seed, names) => names.toSorted((a, b) => (sha256(`${seed}:${a}`) < sha256(`${seed}:${b}`) ? -1 : 1));

/** All that a result decides, in a form that has no order. */
function decisions(instance, options) {
  try {
    const { bundles, members = [], transfers, draw, procedure, optimal, fairness, trace } = allocate(instance, options);
    expect(fairness.feasible).toBe(true);
    expect(bundles.map(({ agent }) => agent)).toEqual(instance.groups ? Object.keys(instance.groups) : instance.agents);
    return {
      bundles: Object.fromEntries(bundles.map(({ agent, items, payment }) => [agent, [items.toSorted(), payment]])),
      members: Object.fromEntries(members.map(({ member, item }) => [member, item])),
      ...{ transfers, draw, procedure, optimal, trace },
    };
  } catch (error) {
    if (!["infeasible", "unsupported"].includes(error.code)) throw error;
    return error.code;
  }
}

function expectOneAnswer(instance, seed, options) {
  const [one, other] = [0, 1].map((turn) => decisions(shuffled(instance, 2 * seed + turn).instance, options));
  expect(other, `seed ${seed}`).toEqual(one);
  return one;
}

describe("shuffling rows, columns and lists changes no bundle", () => {
  const optionsFor = (seed) => ({
    goal: [undefined, "total", "envy-free", "least", "nash"][seed % 5],
    seed: seed % 2 ? seed : undefined,
    trace: true,
  });

  test.each(kinds)("%s", (kind) => {
    for (const [instance, seed] of instancesOf(kind, 12)) expectOneAnswer(instance, seed, optionsFor(seed));
    for (const [instance, seed] of instancesOf(kind, 4, { wide: true })) expectOneAnswer(instance, seed, {});
    for (const [instance, seed] of instancesOf(kind, 1, { agents: 9, items: 24 })) expectOneAnswer(instance, seed, {});
  });

  const adding = kinds.filter((kind) => !["budgets", "synergies", "groups"].includes(kind));

  test.each(adding)("%s, with quotas or by lottery", (kind) => {
    for (const [instance, seed] of instancesOf(kind, 8)) {
      expectOneAnswer(withQuotas(instance, seed), seed, optionsFor(seed));
      expectOneAnswer(seed % 2 ? withQuotas(instance, seed) : instance, seed, { method: "lottery", trace: true });
    }
  });

  test.each(adding)("%s, with an earlier division", (kind) => {
    for (const [instance, seed] of instancesOf(kind, 8)) {
      const previous = { ...anyAllocation(dice(seed), modelOf(instance)) };
      expectOneAnswer({ ...instance, previous }, seed, { ...optionsFor(seed), moves: [undefined, 2][seed % 2] });
    }
  });

  test("on a table that is tried with the market first, whether or not that is enough", () => {
    const solved = [
      randomRows(20, 3_000, 1),
      randomRows(100, 510, 2, (next) => (next() < 0.02 ? Math.floor(next() ** 4 * 1_000) : 0)),
    ].map((valuations) => expectOneAnswer({ valuations }, 1, {}).procedure);
    expect(solved.map((procedure) => procedure.includes("search"))).toEqual([false, true]);
  });

  test("on a table that goes to the market alone, once it has a seed", () => {
    const valuations = randomRows(2, 100_001, 3, (next) => Math.floor(next() * 5));
    expect(allocate({ agents: ["a", "b"], valuations }).draw).toBeUndefined();
    expect(expectOneAnswer({ valuations }, 1, { seed: "x" }).draw.seed).toBe("x");
  });

  test("where only the agents have names, up to items that nobody can tell apart", () => {
    for (const kind of ["goods", "rules", "cash"]) {
      for (const [instance, seed] of instancesOf(kind, 10)) {
        const [one, other] = [0, 1].map((turn) => {
          const { instance: given, columns } = shuffled(instance, 2 * seed + turn, false);
          const { bundles = {} } = decisions(given, {});
          const column = (item) => instance.valuations.map((row) => row[columns[item]]).join();
          return Object.entries(bundles)
            .map(([agent, [items]]) => [agent, items.map(column).sort()])
            .sort();
        });
        expect(other, `${kind} ${seed}`).toEqual(one);
      }
    }
  });
});

describe("the draw", () => {
  const agents = ["Ada", "Ben", "Çelik", "多美", "Ed 🎲"];
  const valuations = agents.map(() => [5, 3, 2]);

  test("sorts the agents by the SHA-256 of seed:name", () => {
    for (const seed of ["spring 2027", "å:", 0, 1.5])
      expect(allocateOnBoth({ agents, valuations }, { seed }).draw).toEqual({
        seed: String(seed),
        order: inDraw(seed, agents),
      });
  });

  test("has a seed made from the sorted names, where none is given", () => {
    const { seed, order } = allocate({ agents, valuations }).draw;
    expect(seed).toBe(sha256(`${agents.toSorted().join("\n")}\n`).slice(0, 12));
    expect(order).toEqual(inDraw(seed, agents));
  });

  test("takes an unnamed agent's index for their name, and without a seed leaves them in order", () => {
    const drawn = allocate({ valuations }, { seed: 7 });
    expect(drawn.draw.order).toEqual(inDraw(7, range(5)));
    expect(drawn.draw.order.map((agent) => itemsOf(drawn)[agent])).toEqual([[0], [1], [2], [], []]);
    const plain = allocate({ valuations });
    expect(plain).not.toHaveProperty("draw");
    expect(itemsOf(plain)).toEqual([[0], [1], [2], [], []]);
    expect(plain.notices).toEqual([
      "The order decided: agents 1, 2, 3 and 4 got less than somebody earlier who gave the same values. For a draw instead, give the option seed.",
    ]);
  });

  test("leaves the audit as check gives it", () => {
    for (const kind of kinds) {
      for (const [unnamed, seed] of instancesOf(kind, 4)) {
        const { instance } = shuffled(unnamed, seed);
        if (typeof decisions(instance, {}) === "string") continue;
        const { bundles, fairness } = allocate(instance);
        expect(check(instance, bundles)).toMatchObject(fairness);
      }
    }
  });

  test("favours no item for its name", () => {
    const instance = { agents: ["Ada"], items: ["a", "b", "c"], valuations: [[1, 1, 1]] };
    const wins = { a: 0, b: 0, c: 0 };
    for (const seed of range(300))
      wins[itemsOf(allocate({ ...instance, loads: { max: 1 }, seats: { max: 1 } }, { seed }))[0][0]]++;
    for (const count of Object.values(wins)) expect(Math.abs(count - 100)).toBeLessThan(33);
  });

  test("is refused by the methods that have none, as is a seed that is no text or number", () => {
    for (const method of ["classic", "draft", "stream", "market"]) {
      expect(allocate({ agents, valuations }, { method })).not.toHaveProperty("draw");
      expectRefusal(() => allocate({ valuations }, { method, seed: 1 }), "invalid_option", /no draw under method/);
    }
    for (const seed of ["", Number.NaN, null, {}, "x".repeat(1_001)])
      expectRefusal(() => allocate({ valuations }, { seed }), "invalid_option", /^seed is/);
  });
});
