import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { dataTest, readData } from "../../support/data.js";
import { allocateOnBoth, engines, expectFair, forAll, goods, itemsOf, randomRows } from "../../support/generators.js";
import { additive, hasEnvyCycle, isCompleteAndEF1, isEF1, range, replay } from "../../support/oracle.js";
import { workedExamples } from "../../support/worked-examples.js";

const classic = { method: "classic", trace: true };

test.each(engines)("%s: all 18 worked examples come out as listed", (engine) => {
  expect(workedExamples).toHaveLength(18);
  for (const { instance, order, expected } of workedExamples) {
    expect(itemsOf(allocate(instance, { method: "classic", order, engine }))).toEqual(expected);
  }
});

dataTest("the worked examples here are those of the data set", () => {
  const { cases } = JSON.parse(readData("worked-examples.json"));
  expect(workedExamples.map(({ instance, order, expected }) => [instance.valuations, order, expected.flat()])).toEqual(
    cases.map(({ valuations, order, expected }) => [valuations, order, Object.values(expected)]),
  );
});

test("every item is given once, every prefix is EF1, no cycle remains, and rotations stay within (n−1)m/2", () => {
  forAll(400, goods(), (valuations) => {
    const [n, m] = [valuations.length, valuations[0].length];
    const value = additive(valuations);
    const result = allocateOnBoth({ valuations }, classic);
    expectFair(result, value, range(m));
    expect(replay(result.trace, n).every((bundles) => isEF1(value, bundles))).toBe(true);
    expect(hasEnvyCycle(value, itemsOf(result))).toBe(false);
    expect(result.stats.rotations).toBe(result.trace.filter(({ type }) => type === "rotate").length);
    expect(result.stats.rotations).toBeLessThanOrEqual(((n - 1) * m) / 2);
  });
});

test("each item goes to the lowest-numbered unenvied agent, and each rotation follows envy", () => {
  // Sizes on both sides of the vector and bit-set borders.
  for (const n of [2, 3, 4, 5, 15, 16, 17, 31, 32, 33, 65]) {
    const valuations = randomRows(n, 3 * n, n);
    const value = additive(valuations);
    const result = allocateOnBoth({ valuations }, classic);
    const states = [range(n).map(() => []), ...replay(result.trace, n)];
    for (const [time, step] of result.trace.entries()) {
      const bundles = states[time];
      const envies = (agent, other) => value(agent, bundles[other]) > value(agent, bundles[agent]);
      if (step.type === "give")
        expect(step.agent).toBe(range(n).find((agent) => !range(n).some((other) => envies(other, agent))));
      else
        expect(step.cycle.every((agent, place) => envies(agent, step.cycle[(place + 1) % step.cycle.length]))).toBe(
          true,
        );
    }
    expect(hasEnvyCycle(value, itemsOf(result))).toBe(false);
  }
});

test("items are given in the order asked for, with an item's copies together", () => {
  const ordered = goods().chain((rows) =>
    fc.tuple(fc.constant(rows), fc.shuffledSubarray(range(rows[0].length), { minLength: rows[0].length })),
  );
  forAll(100, ordered, ([valuations, order]) => {
    const copies = order.length > 0 ? { 0: 3 } : {};
    const expected = order.flatMap((item) => (item === 0 ? [0, 0, 0] : [item]));
    const result = allocateOnBoth({ valuations, copies }, { order, trace: true });
    expect(result.trace.filter(({ type }) => type === "give").map(({ item }) => item)).toEqual(expected);
    expectFair(result, additive(valuations), expected);
  });
});

dataTest("all 23 real courses are divided among 26 students, EF1, by every method", () => {
  const instance = JSON.parse(readData("ariel-courses.json"));
  for (const method of ["classic", "stream", "draft", "auto"]) {
    const result = allocateOnBoth(instance, { method });
    expect(result.bundles).toHaveLength(26);
    expect(itemsOf(result).flat()).toHaveLength(23);
    expect(isCompleteAndEF1(instance, result)).toBe(true);
  }
});
