// Whole calls, in which payments have bounds: limits, rents of 0 or more, and nobody the worse for taking part.

import { expect, test } from "vitest";
import { allocate, check } from "../../../sdk/index.js";
import { allocateOnBoth, expectRefusal, itemsOf } from "../../support/generators.js";
import { dice, instancesOf } from "../../support/instances.js";
import { bestAssignment, range, sum } from "../../support/oracle.js";
import { allAllocations, modelOf, verdictOn } from "../../support/rules-oracle.js";
import { bestRents, floorsOf, leastEnvy, viewsIn } from "./linear-program.js";

const ROOMS = { loads: { min: 1, max: 1 } };
/** What rounding to a coin and HiGHS's tolerance can add. */
const COIN = 0.01 + 1e-6;

const seeds = (count) => range(count * Number(process.env.FUZZ ?? 1));
const paymentsOf = ({ bundles }) => bundles.map(({ payment }) => payment);
const codesOf = ({ messages = [] }) => messages.map(({ code }) => code);
const isPossible = (instance) => !allAllocations(modelOf(instance)).next().done;
const goalFor = (seed) => ({ goal: [undefined, undefined, "total", "nash"][seed % 4] });

function adviceOn(instance) {
  try {
    allocate(instance);
  } catch ({ parts }) {
    return parts.filter(({ kind }) => kind === "advice");
  }
}

function largestEnvy(views, weights, payments) {
  const level = (i, j) => (views[i][j] + payments[j]) / weights[j];
  return Math.max(...views.flatMap((row, i) => row.map((_, j) => level(i, j) - level(i, i))));
}

/** Tastes that are close, far apart, or full of ties. */
function house(d, most) {
  const people = range(d.int(2, most));
  const common = people.map(() => 100 * d.int(3, 12));
  const taste = d.pick([
    () => d.int(-50, 50),
    () => d.int(-300, 600),
    () => 100 * d.int(0, 1),
    () => d.int(0, 9999) / 100,
  ]);
  const valuations = people.map(() => common.map((base) => Math.round(100 * (base + taste())) / 100));
  return { ...ROOMS, valuations, cash: -d.int(100, 1000 * people.length) };
}

/** For all but one, near an even part of a bill. */
const limitsFor = (d, { valuations, cash }, scale = -cash / valuations.length) =>
  Object.fromEntries(d.some(valuations.length - 1, 0.7).map((agent) => [agent, Math.round(scale * (0.5 + d.next()))]));

test("a bill of 1 on an estate is shared, and moves nothing else", () => {
  const valuations = [
    [9000, 100],
    [100, 1000],
  ];
  expect(paymentsOf(allocateOnBoth({ valuations, cash: -1 }))).toEqual([-0.5, -0.5]);
});

test("an heir pays no more for a promised item than it is worth to them, and one agreed price ends the envy", () => {
  const promised = { assigned: { 0: [0] }, cash: 0 };
  const result = allocateOnBoth({ ...promised, valuations: [[1000], [9000], [9000]] });
  expect(paymentsOf(result)).toEqual([-1000, 500, 500]);
  expect(codesOf(result)).toEqual(["not_ef1", "envy_despite_payments", "price_not_agreed"]);
  expect(result.notices[1]).toMatch(/among agents 0 and 1: .* the worse for taking part, 7,500\.$/);
  expect(result.notices[2]).toMatch(/^Values differ for item 0, which is promised, .* Agree one price for it/);
  const agreed = allocate({ ...promised, valuations: [[3000], [3000], [3000]] });
  expect([paymentsOf(agreed), agreed.notices, agreed.fairness.envyFree]).toEqual([[-2000, 1000, 1000], [], true]);
});

test("no room has a negative price where other prices end envy", () => {
  const valuations = [
    [800, 50, 150],
    [350, 200, 450],
    [300, 50, 650],
  ];
  const result = allocateOnBoth({ ...ROOMS, valuations, cash: -1000 });
  expect([paymentsOf(result), result.notices]).toEqual([[-575, 0, -425], []]);
  expect(paymentsOf(allocate({ valuations, cash: -1000 }))).toEqual([-350, -200, -450]);
});

test("a negative price that envy requires is as small as can be, and is named", () => {
  const result = allocateOnBoth({
    ...ROOMS,
    agents: ["Ana", "Bo"],
    valuations: [
      [1000, 0],
      [900, 0],
    ],
    cash: -500,
  });
  expect(paymentsOf(result)).toEqual([-700, 200]);
  expect(result.transfers).toEqual([{ from: "Ana", to: "Bo", amount: 200 }]);
  expect(result.notices).toEqual([expect.stringMatching(/^The price for "Bo" is negative/)]);
});

test("money is steady: outside rooms, a small change in cash, through 0 too, makes a small change in payments", () => {
  for (const [instance, seed] of instancesOf("cash", 150)) {
    if (!isPossible(instance) || modelOf(instance).loads.every(({ max }) => max <= 1)) continue;
    const middle = seed % 3 ? 0 : instance.cash;
    const [less, more] = [-0.25, 0.25].map((step) => allocate({ ...instance, cash: middle + step }, goalFor(seed)));
    expect(itemsOf(more), `seed ${seed}`).toEqual(itemsOf(less));
    const changes = paymentsOf(more).map((payment, agent) => Math.abs(payment - less.bundles[agent].payment));
    expect(Math.max(...changes), `seed ${seed}`).toBeLessThan(0.5 + 2 * COIN);
  }
});

test("nobody loses by taking part: with goods and cash of 0 or more, value plus payment is never below 0", () => {
  let atZero = 0;
  for (const [drawn, seed] of instancesOf("cash", 200)) {
    const d = dice(~seed);
    const valuations = drawn.valuations.map((row) => row.map((value) => Math.abs(value) * (d.chance(0.3) ? 10 : 1)));
    const assigned = drawn.assigned ?? (valuations[0].length > 0 ? { 0: [0] } : {});
    const instance = { ...drawn, valuations, assigned, meaning: "worth", cash: d.pick([0, 0, 0.5, 10]) };
    if (seed % 3 === 0) instance.maxPayments = limitsFor(d, instance, 5);
    if (!isPossible(instance)) continue;
    const ends = allocate(instance, goalFor(seed)).bundles.map(({ value, payment }) => value + payment);
    // Ten times a decimal need not be one, and then the coin is coarser than the values.
    const isWhole = valuations.flat().every(Number.isInteger);
    expect(Math.min(...ends), `seed ${seed}`).toBeGreaterThanOrEqual(isWhole ? 0 : -COIN);
    atZero += Math.min(...ends) === 0 && Math.max(...ends) > 0;
  }
  expect(atZero).toBeGreaterThan(10);
});

test("with one agreed price for each promised item and no other rule, payments end all envy", () => {
  for (const [{ valuations }, seed] of instancesOf("goods", 60)) {
    if (valuations.length < 2 || valuations[0].length === 0) continue;
    const instance = { valuations, assigned: { 1: [0] }, cash: 0 };
    const differ = valuations.some(([value]) => value !== valuations[0][0]);
    expect(codesOf(allocate(instance)).includes("price_not_agreed"), `seed ${seed}`).toBe(differ);
    const agreed = allocate({ ...instance, valuations: valuations.map((row) => row.with(0, valuations[0][0])) });
    expect([agreed.fairness.envyFree, agreed.notices], `seed ${seed}`).toEqual([true, []]);
  }
});

test("rents are no further below 0 than a linear program needs, and then best for the worst off", () => {
  let negative = 0;
  for (const seed of seeds(200)) {
    const instance = house(dice(seed), 6);
    const { valuations, cash } = instance;
    const people = range(valuations.length);
    const result = allocateOnBoth(instance);
    expect(verdictOn(instance, result)).toMatchObject({ breaches: [], envyFree: true });
    expect(result.welfare.total).toBeCloseTo(bestAssignment(valuations, people, people), 6);
    const { paid, worst } = bestRents(
      viewsIn(modelOf(instance), itemsOf(result)),
      people.map(() => 1),
      cash,
    );
    expect(Math.max(...paymentsOf(result)), `seed ${seed}`).toBeLessThan(paid + COIN);
    for (const { value, payment } of result.bundles)
      expect(value + payment, `seed ${seed}`).toBeGreaterThan(worst - COIN);
    expect(codesOf(result)).toEqual(paymentsOf(result).some((payment) => payment > 0) ? ["negative_price"] : []);
    negative += paid > 0;
  }
  expect(negative).toBeGreaterThan(5);
});

/** Judges the answer against every allocation's linear program. Returns those that leave no envy. */
function expectLeastEnvy(instance, result, seed) {
  const model = modelOf(instance);
  const { weights, cash } = model;
  const limits = weights.map((_, agent) => instance.maxPayments[agent] ?? Infinity);
  const all = [...allAllocations(model)].map((bundles) => {
    const views = viewsIn(model, bundles);
    const floors = floorsOf(views, weights, cash, limits);
    return { views, floors, envy: leastEnvy(views, weights, cash, floors) };
  });
  const least = Math.min(...all.map(({ envy }) => envy));
  const payments = paymentsOf(result);
  expect(verdictOn(instance, result), `seed ${seed}`).toMatchObject({ breaches: [], complete: true });
  expect(payments.filter((payment, agent) => payment < -limits[agent])).toEqual([]);
  const left = largestEnvy(viewsIn(model, itemsOf(result)), weights, payments);
  expect(left, `seed ${seed}`).toBeLessThan(least + COIN / Math.min(...weights));
  expect(
    codesOf(result).some((code) => /^envy_(within|despite)/.test(code)),
    `seed ${seed}`,
  ).toBe(least > 1e-6);
  return all.filter(({ envy }) => envy < 1e-6);
}

test("rents keep the limits, leave the least envy of any matching, and are then best for the worst off", () => {
  const seen = { true: 0, false: 0 };
  for (const seed of seeds(60)) {
    const d = dice(seed);
    const plain = house(d, 4);
    const instance = { ...plain, maxPayments: limitsFor(d, plain) };
    const result = allocateOnBoth(instance);
    const ones = plain.valuations.map(() => 1);
    const rents = expectLeastEnvy(instance, result, seed).map(({ views, floors }) =>
      bestRents(views, ones, plain.cash, floors),
    );
    seen[rents.length > 0]++;
    if (rents.length === 0 || rents.some(({ paid }) => paid > 0)) continue;
    const worst = Math.min(...result.bundles.map(({ value, payment }) => value + payment));
    expect(worst, `seed ${seed}`).toBeGreaterThan(Math.max(...rents.map((rent) => rent.worst)) - COIN);
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(5);
});

test("under any rules, limits are kept with the least envy of any allocation", () => {
  for (const [drawn, seed] of instancesOf("cash", 60, { agents: 3, items: 3 })) {
    const instance = { ...drawn, maxPayments: limitsFor(dice(~seed), drawn, seed % 5) };
    if (isPossible(instance)) expectLeastEnvy(instance, allocateOnBoth(instance, goalFor(seed)), seed);
  }
});

test("of 100 housemates who all agree, each gets the one room that they can afford", () => {
  const prices = range(100).map((room) => 500 + 3 * room);
  const limits = prices.map((_, agent) => prices[(agent * 37) % 100]);
  const instance = { ...ROOMS, valuations: prices.map(() => prices), cash: -sum(prices), maxPayments: { ...limits } };
  const result = allocateOnBoth(instance);
  expect([paymentsOf(result), result.notices]).toEqual([limits.map((limit) => -limit), []]);
});

test("limits that leave envy are named, and check holds anybody's payments to them", () => {
  const valuations = { Sam: { Attic: 1200, Box: 400 }, Kim: { Attic: 1100, Box: 500 } };
  const instance = { ...ROOMS, valuations, cash: -1600, maxPayments: { Sam: 700, Kim: 900 } };
  const result = allocateOnBoth(instance);
  // Kim would envy Sam the attic by 800 at these prices, and Sam envies Kim by 600.
  expect(result.bundles).toMatchObject([
    { items: ["Box"], payment: -700 },
    { items: ["Attic"], payment: -900 },
  ]);
  expect(result.notices).toEqual([
    expect.stringMatching(/^No payments within the limits .* least envy, 600\. .* "(Sam|Kim)" and/),
  ]);
  const over = [
    { agent: "Sam", items: ["Box"], payment: -700.01 },
    { agent: "Kim", items: ["Attic"], payment: -899.99 },
  ];
  expect(check(instance, over).witnesses.feasible).toMatchObject({ kind: "payment", agent: "Sam" });
});

test.each([
  [333.335, -1000],
  [1 / 3, -1],
  [0.1, -0.3],
])("three limits of %d cover a bill of %d", (limit, cash) => {
  const instance = { valuations: [[5], [1], [0]], cash, maxPayments: { 0: limit, 1: limit, 2: limit } };
  const { bundles, fairness } = allocateOnBoth(instance);
  expect(bundles.filter(({ payment }) => payment < -limit)).toEqual([]);
  expect(fairness.feasible).toBe(true);
});

test("limits that cannot cover a bill are refused, and each remedy works", () => {
  const valuations = { Sam: { Attic: 5, Box: 1 }, Kim: { Attic: 2, Box: 2 } };
  const instance = { ...ROOMS, valuations, cash: -1500.1, maxPayments: { Sam: 700.2, Kim: 600 } };
  const message =
    /^The bill is 1,500.10, but .* come to 1,300.20. They need 199.90 more .* "Sam" to 900.1. Or .* to 1,300.2.$/;
  expectRefusal(() => allocate(instance), "infeasible", message);
  for (const seed of seeds(100)) {
    const d = dice(seed);
    const [Sam, Kim, short] = range(3).map(() => d.int(1, 99_999) / d.pick([1, 3, 100, 1_000]));
    const refused = { ...instance, cash: -(Sam + Kim + short), maxPayments: { Sam, Kim } };
    const [raise, lower] = adviceOn(refused);
    const remedied = [{ maxPayments: { Sam, Kim, [raise.of]: raise.value } }, { cash: lower.value }];
    for (const remedy of remedied)
      expect(allocate({ ...refused, ...remedy }).fairness.feasible, `seed ${seed}`).toBe(true);
  }
});

test("a limit needs cash, and is an amount of 0 or more for somebody who is there", () => {
  const valuations = [[1], [2]];
  expectRefusal(() => allocate({ valuations, maxPayments: { 0: 5 } }), "invalid_instance", /set cash to 0/);
  expectRefusal(() => allocate({ valuations, cash: 0, maxPayments: { 0: -5 } }), "invalid_value", /0 or more/);
  expectRefusal(() => allocate({ valuations, cash: 0, maxPayments: { Sam: 5 } }), "unknown_id", /Sam/);
});
