import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { readProblem, textOf, verdictOf } from "../../../sdk/internal.js";
import { itemsOf, randomRows } from "../../support/generators.js";
import { range } from "../../support/oracle.js";

const messageIn = ({ messages = [] }, code) => messages.find((message) => message.code === code);

test("where the silent get far less work, the notice names a minimum that evens it", () => {
  const valuations = [
    ...randomRows(3, 12, 1, (next) => 1 + Math.floor(next() * 3)),
    ...range(3).map(() => range(12).fill(0)),
  ];
  const instance = { valuations, seats: { min: 2, max: 2 }, loads: { max: 7 } };
  const { parts } = messageIn(allocate(instance), "silent_spared");
  expect(textOf(parts)).toBe(
    "Those who bid on nothing get less work: 1 item on average for agents 3, 4 and 5, against 7 for the rest. To even it, set a min load of 4.",
  );
  const evened = allocate({ ...instance, loads: { max: 7, min: parts.find(({ kind }) => kind === "advice").value } });
  expect(itemsOf(evened).map(({ length }) => length)).toEqual([4, 4, 4, 4, 4, 4]);
  expect(messageIn(evened, "silent_spared")).toBeUndefined();
  expect(messageIn(allocate({ ...instance, loads: { max: 4 } }), "silent_spared")).toBeUndefined();
  const barred = (count) => allocate({ ...instance, forbidden: { 5: range(count) } });
  expect(textOf(messageIn(barred(9), "silent_spared").parts)).toContain("set a min load of 3.");
  expect(messageIn(barred(12), "silent_spared")).toBeUndefined();
});

test("a cap that nobody could pass points to quotas, and one that can bind does not", () => {
  const instance = {
    valuations: randomRows(3, 4, 1),
    seats: { max: 1 },
    categories: { Kay: { items: [0, 1], cap: 1 } },
  };
  expect(textOf(messageIn(allocate({ ...instance, loads: { max: 1 } }), "idle_cap").parts)).toMatch(
    /^The cap of "Kay" limits nothing: .* use quotas\.$/,
  );
  expect(messageIn(allocate({ ...instance, loads: { max: 2 } }), "idle_cap")).toBeUndefined();
});

const remarksOn = (instance, options, withoutEnvy) => {
  const { remarks } = verdictOf(readProblem(instance), allocate(instance, options), { withoutEnvy });
  return remarks.map(({ parts }) => textOf(parts)).join(" ");
};

test("with weights, nearness is not claimed by a measure that knows nothing of them", () => {
  const valuations = randomRows(12, 70, 1);
  expect(remarksOn({ valuations })).toMatch(/within [\d.]+% of the best/);
  expect(remarksOn({ valuations, weights: { 0: 9 } })).not.toContain("% of");
});

test("the goal envy-free is not advised where it ends envy by leaving people with nothing", () => {
  const instance = { valuations: range(2).map(() => [2, 1]), loads: { max: 1 }, seats: { max: 1 } };
  const problem = readProblem(instance);
  const judged = { ...allocate(instance), envyFreeExists: true };
  const withoutEnvy = () => allocate({ ...instance, loads: { max: 0 } });
  expect(verdictOf(problem, judged, { withoutEnvy }).remarks.map(({ code }) => code)).not.toContain("envy");
});

test("cash past the largest amount is refused for its size", () => {
  expect(() => allocate({ valuations: [[1]], cash: 1e308 })).toThrow("cash is 1e+308, but must be within ±1e+100.");
});
