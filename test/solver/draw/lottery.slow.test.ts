import { describe, expect, test } from "vitest";
import { allocate, parse } from "../../../sdk/index.js";
import { dataTest, readData } from "../../support/data.js";
import { allocateOnBoth, itemsOf } from "../../support/generators.js";
import { dice, instancesOf, withQuotas } from "../../support/instances.js";
import { range, replay } from "../../support/oracle.js";
import { allAllocations, isEF1, keepsRules, modelOf, worth } from "../../support/rules-oracle.js";

const LOTTERY = { method: "lottery" };

/** The result, or the code of the refusal. */
function attempt(instance, options = {}, solve = allocate) {
  try {
    return solve(instance, { ...LOTTERY, ...options });
  } catch (error) {
    if (!["infeasible", "unsupported"].includes(error.code)) throw error;
    return error.code;
  }
}

function* drawnInstances(count, size) {
  for (const kind of ["goods", "chores", "mixed", "forbidden", "categories", "rules", "weights and rules"])
    for (const [instance, seed] of instancesOf(kind, kind.includes("rules") ? 4 * count : count, size))
      yield [seed % 3 === 2 ? withQuotas(instance, seed) : instance, seed, `${kind} ${seed}`];
}

test("it keeps every rule on both engines, refuses only the impossible as such, and is EF1 where it says so", () => {
  const seen = { infeasible: 0, unsupported: 0, EF1: 0, quotas: 0, "not EF1": 0 };
  for (const [instance, seed, name] of drawnInstances(150)) {
    const model = modelOf(instance);
    const result = attempt(instance, { seed, trace: true }, allocateOnBoth);
    if (result === "infeasible") expect(allAllocations(model).next().done, name).toBe(true);
    if (typeof result === "string") {
      seen[result]++;
      continue;
    }
    const bundles = itemsOf(result);
    expect(keepsRules(model, bundles), name).toBe(true);
    expect(replay(result.trace, bundles.length).at(-1) ?? bundles.map(() => []), name).toEqual(bundles);
    if (result.guarantee.includes("EF1")) expect(isEF1(model, bundles), name).toBe(true);
    seen.EF1 += +result.guarantee.includes("EF1");
    seen["not EF1"] += +!isEF1(model, bundles);
    seen.quotas += +!!instance.quotas;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(30);
});

test("it is EF1 where it says so, on larger tables too", () => {
  const rules = [{}, { loads: { max: 4 } }, { forbidden: { 0: [0, 1, 2], 1: [3, 4] } }];
  const optional = { seats: { max: 1 }, loads: { max: 3, agents: { 0: { max: 1 } } }, ...rules[2] };
  for (const seed of range(200)) {
    const d = dice(seed);
    const common = range(18).map(() => d.int(0, 30));
    const valuations = range(d.int(5, 7)).map(() => common.map((value) => (d.chance(0.2) ? 0 : value + d.int(0, 9))));
    for (const instance of [...rules, optional, { meaning: "cost" }].map((rule) => ({ valuations, ...rule }))) {
      const result = allocate(instance, { ...LOTTERY, seed });
      expect([result.guarantee, isEF1(modelOf(instance), itemsOf(result))], `${seed}`).toEqual(["EF1", true]);
    }
  }
});

test("each pick of something wanted is the best that leaves the rules possible", () => {
  let picks = 0;
  for (const [instance, seed, name] of drawnInstances(25, { agents: 3, items: 5 })) {
    const result = attempt(instance, { seed, trace: true });
    if (typeof result === "string") continue;
    const model = modelOf(instance);
    const held = model.assigned.map((items) => [...items]);
    const times = (bundle, item) => bundle.filter((other) => other === item).length;
    let possible = [...allAllocations(model)];
    for (const { agent, item } of result.trace.slice(held.flat().length)) {
      const withOneMore = (one) => possible.filter((all) => times(all[agent], one) > times(held[agent], one));
      const row = model.rows[agent];
      const best = Math.max(...row.filter((_, one) => withOneMore(one).length > 0));
      if (best > 0) expect(row[item], name).toBe(best);
      picks += +(best > 0);
      possible = withOneMore(item);
      held[agent].push(item);
    }
  }
  expect(picks).toBeGreaterThan(300);
});

/** Every list of some of the items, as a row of ranks. */
function allLists(count, chosen = []) {
  const longer = range(count).flatMap((item) => (chosen.includes(item) ? [] : allLists(count, [...chosen, item])));
  return [range(count).map((item) => chosen.indexOf(item) + 1), ...longer];
}

/** Four items, one each at most, with any of the other rules. */
function oneEach(seed) {
  const d = dice(seed);
  const n = d.int(2, 5);
  const favoured = allLists(4).filter((row) => row[0] === 1);
  const instance = {
    valuations: range(n).map(() => (d.chance(0.2) ? range(4).map(() => d.int(0, 2)) : d.pick(favoured))),
    meaning: "rank",
    loads: { min: d.int(0, 1), max: 1 },
    seats: { max: d.int(1, 2), items: { 3: { min: d.int(0, 1) } } },
    forbidden: { [d.int(0, n - 1)]: d.some(4, 0.3) },
    weights: { [d.int(0, n - 1)]: d.int(1, 2) },
  };
  return d.chance(0.5) ? withQuotas(instance, seed) : instance;
}

/** How many misstated rows were tried, and how many of them gained. */
function lies(instance, options, rows) {
  const honest = attempt(instance, options);
  if (typeof honest === "string") return [0, 0];
  if (options.method !== "auto") expect(honest.guarantee).toContain("strategy-proof");
  const model = modelOf(instance);
  const gains = instance.valuations.flatMap((_, agent) =>
    rows.map((row) => {
      const result = attempt({ ...instance, valuations: instance.valuations.with(agent, row) }, options);
      return worth(model, agent, itemsOf(result)[agent]) > worth(model, agent, itemsOf(honest)[agent]);
    }),
  );
  return [gains.length, gains.filter(Boolean).length];
}

describe("with one item each, by exhaustive trial", () => {
  const count = 80 * Number(process.env.FUZZ ?? 1);
  const total = (pairs) => pairs.reduce(([a, b], [c, d]) => [a + c, b + d]);

  test("no misstated list gains, as some do under auto", () => {
    const [tried, gained] = total(range(count).map((seed) => lies(oneEach(seed), { seed }, allLists(4))));
    expect([tried > 10_000, gained]).toEqual([true, 0]);
    const plain = { valuations: range(3).map(() => [1, 2, 3]), meaning: "rank", loads: { max: 1 } };
    expect(lies(plain, { method: "auto" }, allLists(3))[1]).toBeGreaterThan(0);
  });

  test("nor do misstated values, where chores must be taken", () => {
    const rows = range(125).map((code) => range(3).map((item) => (Math.floor(code / 5 ** item) % 5) - 2));
    const trials = range(count / 4).map((seed) => {
      const d = dice(seed);
      const valuations = range(d.int(2, 4)).map(() => d.pick(rows));
      return lies({ valuations, loads: { min: 1, max: 1 }, seats: { max: 2 } }, { seed }, rows);
    });
    expect(total(trials)[0]).toBeGreaterThan(5_000);
    expect(total(trials)[1]).toBe(0);
  });
});

describe("over 1,000 seeds, on real rankings of courses with 22 seats each", () => {
  const SEEDS = 1_000;
  const courses = () => ({
    ...parse(readData("00009-00000002.soc"), { meaning: "rank" }).instance,
    loads: { min: 1, max: 1 },
    seats: { max: 22 },
  });
  /** By student: how often they get their first choice. */
  function firstChoices(instance, method) {
    const { typed, indices } = modelOf(instance);
    const wins = typed.map(() => 0);
    for (const seed of range(SEEDS))
      for (const [agent, items] of itemsOf(allocate(instance, { method, seed })).entries())
        wins[agent] += +(typed[agent][indices(items)[0]] === 1);
    return wins;
  }
  /** In standard errors. Of 153 fair counts, one passes 4 about once in a hundred times. */
  const deviation = (count, mean) => Math.abs(count - mean) / (Math.sqrt(mean * (1 - mean / SEEDS)) || 1);

  dataTest("under auto, students with the same list win equally often", () => {
    const instance = courses();
    const wins = firstChoices(instance, "auto");
    const lists = modelOf(instance).typed.map(String);
    const means = lists
      .map((list) => wins.filter((_, other) => lists[other] === list))
      .map((all) => all.reduce((a, b) => a + b) / all.length);
    expect(wins.filter((count) => count > 0 && count < SEEDS).length).toBeGreaterThan(20);
    expect(Math.max(...wins.map((count, agent) => deviation(count, means[agent])))).toBeLessThan(4);
    console.log(
      Math.max(...wins.map((count, agent) => deviation(count, means[agent]))),
      wins.filter((count) => count > 0 && count < SEEDS).length,
    );
  });

  dataTest("under lottery, every student has 22 in 153 of the first choice", () => {
    const wins = firstChoices(courses(), "lottery");
    expect(wins).toHaveLength(153);
    expect(Math.max(...wins.map((count) => deviation(count, (SEEDS * 22) / 153)))).toBeLessThan(4);
    console.log(
      Math.min(...wins),
      Math.max(...wins),
      Math.max(...wins.map((count) => deviation(count, (SEEDS * 22) / 153))),
    );
  });
});
