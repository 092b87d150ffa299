import { expect, test } from "vitest";
import { subsidy } from "../../../sdk/index.js";
import { bestExchange } from "../../../solver/money/exchange.js";
import { settle } from "../../../solver/money/settle.js";
import { readProblem } from "../../../solver/rules/read.js";
import { expectRefusal, random, randomRows } from "../../support/generators.js";
import { additive, bestAssignment, range, sum } from "../../support/oracle.js";
import { floorsOf, leastEnvy, leastMoved, leastSubsidy, narrowestGap } from "./linear-program.js";

function settleOnBoth(instance, bundles) {
  const [wasm, ts] = ["wasm", "ts"].map((engine) => settle(readProblem(instance), bundles, engine));
  expect(ts).toEqual(wasm);
  return wasm;
}

const oneEach = (agents) => range(agents).map((agent) => [agent]);
const holdings = (bundles) => bundles.map((items, agent) => ({ agent, items }));
const cents = (amount) => Math.round(100 * amount);
const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);

const enviesAfter = (views, weights, payments) =>
  views.map((row, i) => row.map((view, j) => (view + payments[j]) / weights[j] - (row[i] + payments[i]) / weights[i]));

/** Goods, chores or both; unrelated, nearly equal or full of ties. With `efficient`, items go to their highest bidders. */
function draw(seed, { efficient = true, weighted = seed % 2 === 1, agents = 1 + (seed % 7) } = {}) {
  const next = random(seed + 1);
  const whole = (below) => Math.floor(next() * below);
  next();
  const common = range(whole(12)).map(() => whole(900));
  const cell = [() => whole(1000), (base) => base + whole(100), () => 100 * whole(3)][whole(3)];
  const shift = [0, 1000, 400][whole(3)];
  const valuations = range(agents).map(() => common.map((base) => cell(base) - shift));
  const highest = (item) => range(agents).reduce((a, b) => (valuations[b][item] > valuations[a][item] ? b : a));
  const owners = common.map((_, item) => (efficient ? highest(item) : whole(agents)));
  const bundles = range(agents).map((agent) => range(owners.length).filter((item) => owners[item] === agent));
  const weights = range(agents).map(() => (weighted ? [1, 1.5, 2, 3, 7][whole(5)] : 1));
  if (spread(weights) === 0) weights.fill(1);
  const views = range(agents).map((agent) => bundles.map((bundle) => additive(valuations)(agent, bundle)));
  return { instance: { valuations, weights: { ...weights } }, bundles, weights, views, whole };
}

test("payments sum to the cash, leave no more envy than a coin, and lie as close together as they can", () => {
  for (const seed of range(300)) {
    const { instance, bundles, weights, views, whole } = draw(seed);
    const cash = ((seed % 3) - 1) * (whole(100_000) / 100) + 0;
    const { payments, envyLeft, moved } = settleOnBoth({ ...instance, cash }, bundles);
    expect(payments.map((payment) => cents(payment) / 100)).toEqual(payments);
    expect(sum(payments.map(cents))).toBe(cents(cash));
    expect(Math.max(...enviesAfter(views, weights, payments).flat())).toBeLessThan(0.01 + 1e-9);
    expect(envyLeft).toBe(0);
    const gap = spread(payments.map((payment, agent) => payment / weights[agent]));
    expect(gap).toBeLessThan(narrowestGap(views, weights) + 0.011);
    const beyond = payments.map((payment, agent) => Math.max(0, payment - (cash * weights[agent]) / sum(weights)));
    expect(Math.abs(moved - sum(beyond))).toBeLessThan(0.01 * weights.length);
  }
});

test("among three agents with equal weights, no envy-free payments move less money", () => {
  for (const seed of range(150)) {
    const { instance, bundles, weights, views } = draw(seed, { weighted: false, agents: 3 });
    expect(settleOnBoth({ ...instance, cash: 0 }, bundles).moved).toBeCloseTo(leastMoved(views, weights), 5);
  }
});

test("somebody who has no part in any envy gets an even share", () => {
  const valuations = [
    [10, 20, 0],
    [0, 50, 0],
    [0, 0, 50],
  ];
  const { payments, transfers } = settleOnBoth({ valuations, cash: 300 }, oneEach(3));
  expect([payments, transfers]).toEqual([[105, 95, 100], []]);
});

test("where envy must stay, payments leave the least that keeps the floors", () => {
  const seen = { cycles: 0, floors: 0 };
  for (const seed of range(400 * Number(process.env.FUZZ ?? 1))) {
    const { instance, bundles, weights, views, whole } = draw(seed, { efficient: seed % 5 === 0 });
    const cash = [0, 500, -500][seed % 3];
    const limits = weights.map((_, agent) => (agent > 0 && seed % 4 > 1 && whole(3) > 0 ? whole(300) : Infinity));
    const maxPayments = Object.fromEntries([...limits.entries()].filter(([, limit]) => limit < Infinity));
    const { payments, envyLeft, envyInCycle } = settleOnBoth({ ...instance, cash, maxPayments }, bundles);
    const floors = floorsOf(views, weights, cash, limits);
    const least = leastEnvy(views, weights, cash, floors);
    expect(envyLeft, `seed ${seed}`).toBeCloseTo(least, 5);
    expect(envyInCycle).toBeCloseTo(leastEnvy(views, weights), 5);
    expect(sum(payments.map(cents))).toBe(cents(cash));
    expect(Math.max(...enviesAfter(views, weights, payments).flat()), `seed ${seed}`).toBeLessThan(least + 0.01 + 1e-6);
    expect(payments.filter((payment, i) => payment < floors[i] - 0.01 || payment < -limits[i])).toEqual([]);
    seen.cycles += envyInCycle > 0;
    seen.floors += envyLeft > envyInCycle;
  }
  expect(Math.min(seen.cycles, seen.floors)).toBeGreaterThan(40);
});

test("among over a thousand agents, those who hold nothing are paid as they would be one by one", () => {
  const valuations = range(1_001).map((agent) => [(agent * 37) % 1_000, agent === 1 ? 900 : 3]);
  const bundles = valuations.map((_, agent) => ({ 27: [0], 1: [1] })[agent] ?? []);
  const instance = { valuations, weights: { 5: 2 }, maxPayments: { 6: 0 }, cash: 0 };
  const many = settleOnBoth(instance, bundles).payments;
  const fewer = settleOnBoth(
    { ...instance, valuations: valuations.slice(0, -1), weights: { 5: 3 } },
    bundles.slice(0, -1),
  );
  for (const agent of [0, 1, 6, 27, 999]) expect(many[agent]).toBeCloseTo(fewer.payments[agent], 1);
  expect(many[27]).toBeLessThan(-990);
  const wrong = subsidy({ valuations }, [{ agent: 2, items: [0, 1] }]);
  expect(wrong).toEqual({ possible: false, cycle: expect.arrayContaining([2, 27]), envyLeft: (1_002 - 77) / 2 });
});

test("one positive cycle is no excuse for envy elsewhere", () => {
  const valuations = [
    [0, 100, -900, -900, -900],
    [100, 0, -900, -900, -900],
    [-900, -900, 0, 30, -900],
    [-900, -900, -10, 0, -900],
    [50, -900, -900, -900, 0],
  ];
  const { payments, cycle } = settleOnBoth({ valuations, cash: 0 }, oneEach(5));
  const envies = enviesAfter(valuations, [1, 1, 1, 1, 1], payments).map((row) => Math.max(...row));
  expect(envies).toEqual([100, 100, 10, 10, 0].map((envy) => expect.closeTo(envy, 1)));
  expect(cycle).toEqual([0, 1]);
});

test("fewer transfers than agents settle all but what comes from the cash or goes to the bill", () => {
  for (const seed of range(300)) {
    const { instance, bundles } = draw(seed);
    const cash = [0, 700, -700][seed % 3];
    const { payments, transfers } = settleOnBoth({ ...instance, cash }, bundles);
    expect(transfers.length).toBeLessThan(bundles.length);
    const left = payments.map(cents);
    for (const { from, to, amount } of transfers) {
      expect([payments[from] < 0, payments[to] > 0, amount > 0]).toEqual([true, true, true]);
      left[from] += cents(amount);
      left[to] -= cents(amount);
    }
    expect(left.filter((rest) => rest !== 0 && Math.sign(rest) !== Math.sign(cash))).toEqual([]);
  }
});

test.each([
  ["hundredths", 1, 100, [33.34, 33.33, 33.33]],
  ["the values' decimals", 0.0005, 1, [0.3334, 0.3333, 0.3333]],
  ["the cash's decimals", 1, 0.001, [0.001, 0, 0]],
  ["hundredths where values have no end", 1 / 3, 1, [0.34, 0.33, 0.33]],
])("payments are in %s", (_, value, cash, payments) => {
  const valuations = range(3).map(() => [value, value, value]);
  expect(settleOnBoth({ valuations, cash }, oneEach(3)).payments).toEqual(payments);
});

test("cash that is no whole number of coins, and vast amounts, still add up", () => {
  expect(sum(settleOnBoth({ valuations: [[1], [1]], cash: 1 / 3 }, [[0], []]).payments)).toBeCloseTo(1 / 3, 14);
  const vast = settleOnBoth({ valuations: [[4e80], [2e80]], cash: 0 }, [[0], []]).payments;
  expect(vast.map((payment) => payment / 1e80)).toEqual([expect.closeTo(-1, 12), expect.closeTo(1, 12)]);
  const close = {
    valuations: [
      [1e12, 1e12 + 0.02],
      [0, 1e12],
    ],
    cash: 0,
  };
  expect(settleOnBoth(close, oneEach(2)).payments).toEqual([0.01, -0.01]);
});

test("one agent's vast values hide nobody else's envy", () => {
  expect(settleOnBoth({ valuations: [[2 ** 52], [1]], cash: 100 }, [[0], []]).payments).toEqual([49.5, 50.5]);
  const weighted = { valuations: [[2], [2], [6e98]], weights: { 1: 2 }, cash: 0 };
  expect(settleOnBoth(weighted, [[], [], [0]]).payments).toEqual([0.5, 1, -1.5]);
});

test("identical values with awkward weights have no positive cycle, however many agents there are", () => {
  const [row] = randomRows(1, 150, 3, (next) => (1 + next() * 1000) / 3);
  const weights = row.map((_, agent) => 1 + agent / 7);
  const instance = { valuations: row.map(() => row), weights: { ...weights } };
  for (const cash of [0, -1e5]) {
    const { payments, envyLeft } = settleOnBoth({ ...instance, cash }, oneEach(150));
    expect(envyLeft).toBe(0);
    expect(spread(row.map((value, agent) => (value + payments[agent]) / weights[agent]))).toBeLessThan(0.011);
  }
});

test("a longest path through all of 200 agents is found", () => {
  const order = range(200).map((agent) => (agent * 77) % 200);
  const valuations = order.map((a) => order.map((b) => (a + 1) * (b + 1)));
  const { total } = subsidy({ valuations }, holdings(oneEach(200)));
  expect(total).toBe(sum(range(200).map((step) => step * step)));
});

test("the best exchange has the largest total that is allowed, and changes nothing for no gain", () => {
  for (const seed of range(300)) {
    const { views, whole } = draw(seed, { efficient: seed % 5 === 0, agents: 1 + (seed % 6) });
    const n = views.length;
    const allowed = range(n).map((i) => range(n).map((j) => i === j || seed % 2 === 0 || whole(3) > 0));
    const taken = [...bestExchange(Float64Array.from(views.flat()), n, (i, j) => allowed[i][j])];
    const lifted = views.map((row, i) => row.map((view, j) => (allowed[i][j] ? view + 1e6 : 0)));
    const totalOf = (holders) => sum(holders.map((holder, agent) => lifted[agent][holder]));
    expect(taken.toSorted()).toEqual(range(n));
    expect(totalOf(taken)).toBe(bestAssignment(lifted, range(n), range(n)));
    if (totalOf(range(n)) === totalOf(taken)) expect(taken).toEqual(range(n));
  }
});

test("a subsidy is the least that a linear program finds, or else a cycle shows that there is none", () => {
  const seen = { true: 0, false: 0 };
  for (const seed of range(300)) {
    const { instance, bundles, weights, views } = draw(seed, { efficient: seed % 3 === 0 });
    const found = subsidy(instance, holdings(bundles));
    expect(subsidy(instance, holdings(bundles), { engine: "ts" })).toEqual(found);
    const least = leastSubsidy(views, weights);
    expect(found.possible).toBe(least !== undefined);
    seen[found.possible]++;
    if (least) {
      expect(found.total).toBeCloseTo(least.value, 5);
      expect(found.payments).toEqual(least.payments.map((one, agent) => ({ agent, payment: expect.closeTo(one, 5) })));
    } else {
      const { cycle, envyLeft } = found;
      const envies = enviesAfter(views, weights, weights);
      const along = cycle.map((agent, place) => envies[agent][cycle[(place + 1) % cycle.length]]);
      expect(sum(along) / cycle.length).toBeCloseTo(envyLeft, 6);
      expect(envyLeft).toBeCloseTo(leastEnvy(views, weights), 5);
    }
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(50);
});

test("a subsidy reads costs, names and decimals, and refuses ranks", () => {
  const instance = { valuations: { Ida: { Mop: 0.3, Bins: 0.1 }, Joel: { Mop: 0.7, Bins: 0.1 } }, meaning: "cost" };
  const bundles = [
    { agent: "Ida", items: ["Mop"] },
    { agent: "Joel", items: ["Bins"] },
  ];
  expect(subsidy(instance, bundles)).toEqual({
    possible: true,
    total: 0.2,
    payments: [
      { agent: "Ida", payment: 0.2 },
      { agent: "Joel", payment: 0 },
    ],
  });
  expectRefusal(() => subsidy({ ...instance, meaning: "rank" }, bundles), "unsupported", /the values are ranks/);
});
