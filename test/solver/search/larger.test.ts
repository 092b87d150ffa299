// Instances past the reach of exhaustive search, judged by the oracle and by HiGHS.

import { expect, test } from "vitest";
import { conference } from "../../../bench/inputs.js";
import { largestTotal } from "../../../bench/solver/rules/largest-total.js";
import { allocate } from "../../../sdk/index.js";
import { lend } from "../../../solver/engine/pool.js";
import { createWasmKernel } from "../../../solver/engine/wasm.js";
import { readProblem } from "../../../solver/rules/read.js";
import { searchDemand } from "../../../solver/search/budget.js";
import { allocateOnBoth, itemsOf } from "../../support/generators.js";
import { dice } from "../../support/instances.js";
import { range, replay } from "../../support/oracle.js";
import { allAllocations, envy, modelOf, verdictOn } from "../../support/rules-oracle.js";

const drawn = (n, m, cell) => range(n).map((agent) => range(m).map((item) => cell(agent, item)));

const values = {
  uniform: (d, n, m) => drawn(n, m, () => d.int(1, 100)),
  correlated: (d, n, m) => drawn(n, m, (_, item) => ((item * 37) % 90) + d.int(1, 10)),
  sparse: (d, n, m) => drawn(n, m, () => (d.chance(0.15) ? d.int(1, 3) : 0)),
  sorted: (d, n, m) => drawn(n, m, (agent, item) => d.int(1, 9) + (agent % 4 === Math.floor((4 * item) / m) ? 60 : 0)),
  thirds: (d, n, m) => drawn(n, m, () => d.int(1, 30) / 3),
};

const conflicts = (d, n, m) => ({
  ...range(n).map((agent) => d.some(m, 0.1).filter((item) => (item + agent) % n > 2)),
});

const jobs = {
  reviews: (d, n, m) => ({
    seats: { min: 2, max: 2 },
    loads: { min: 1, max: Math.ceil((2 * m) / n) + 1 },
    forbidden: conflicts(d, n, m),
  }),
  "chores with excuses": (d, n, m) => ({ meaning: "cost", forbidden: conflicts(d, n, m) }),
  "courses in nested categories": (_, n, m) => ({
    seats: { max: 3 },
    loads: { max: 5, agents: { 0: { max: 2 }, 1: { min: 4 } } },
    categories: {
      half: { items: range(m >> 1), cap: 3, caps: { [n - 1]: 1 } },
      quarter: { items: range(m >> 2), cap: 1 },
    },
  }),
};

const cases = Object.keys(jobs).flatMap((job) => Object.keys(values).map((kind) => [job, kind]));
const instanceOf = (job, kind, n = 24, m = 70) => {
  const d = dice(n + m);
  return { valuations: values[kind](d, n, m), ...jobs[job](d, n, m) };
};

test.each(cases)("%s on %s values end EF1, and the bound is the largest total that HiGHS finds", async (job, kind) => {
  const instance = instanceOf(job, kind);
  const result = allocateOnBoth(instance, { trace: true });
  expect(verdictOn(instance, result)).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
  expect(result.welfare.bounds.total).toBeCloseTo((await largestTotal(instance)).total, 6);
  expect(replay(result.trace, 24).at(-1)).toEqual(itemsOf(result));
});

test("no step of the trace undoes an earlier one of the search", () => {
  const { trace } = allocate(instanceOf("reviews", "correlated"), { trace: true });
  const moves = trace.flatMap(({ moves }) => moves ?? []);
  expect(moves.length).toBeGreaterThan(5);
  const arrivals = new Set(moves.map(({ item, to }) => `${item} ${to}`));
  expect(moves.filter(({ item, from }) => arrivals.has(`${item} ${from}`))).toEqual([]);
  const courses = allocate(instanceOf("courses in nested categories", "correlated"), { trace: true });
  expect(courses.trace.filter(({ type }) => type === "return")).toEqual([]);
});

test.each([
  ["goods", 1],
  ["chores", -1],
])("weighted %s are weighted EF1 by guarantee, and equal weights change nothing", (_, sign) => {
  for (const seed of range(20)) {
    const d = dice(seed);
    const [n, m] = [d.int(2, 14), d.int(1, 90)];
    const valuations = values[d.pick(Object.keys(values))](d, n, m).map((row) => row.map((value) => sign * value));
    const instance = { valuations, weights: { ...range(n).map((agent) => (agent === 0 ? 7 : d.pick([1, 2, 0.3]))) } };
    const result = allocate(instance);
    expect([verdictOn(instance, result).pairsNotEF1, result.guarantee]).toEqual([0, "weighted EF1"]);
    expect(allocate({ valuations, weights: { ...range(n).fill(3) } })).toEqual(allocate({ valuations }));
  }
});

test("an envy-free division of 4 × 10 chores is found, or proved not to exist", () => {
  for (const seed of range(40)) {
    const instance = { valuations: values[seed % 2 ? "uniform" : "correlated"](dice(seed), 4, 10), meaning: "cost" };
    const result = allocate(instance);
    expect([result.goal, result.optimal]).toEqual(["envy-free", true]);
    expect(verdictOn(instance, result).envyFree || result.envyFreeExists === false).toBe(true);
    if (seed % 2) expect(result.fairness.envyFree).toBe(true);
  }
});

test("where EF1 cannot be had, the nearest allocation comes with a notice and a witness", () => {
  const result = allocate({ valuations: drawn(2, 6, () => -1), loads: { agents: { 0: { max: 1 }, 1: { max: 5 } } } });
  expect(result.guarantee).toBe("within the rules");
  expect(result.fairness).toMatchObject({
    ef1: false,
    feasible: true,
    witnesses: { ef1: { agent: 1, envies: 0, by: 3 } },
  });
  expect(result.notices).toEqual([expect.stringContaining("not EF1")]);
});

test("a holder of two copies is told about seats, unless there are more copies than agents", () => {
  const notices = (copies) => allocate({ valuations: [[9], [0], [0]], copies: { 0: copies } }).notices;
  expect([notices(3), notices(4)]).toEqual([[expect.stringContaining("use seats instead of copies")], []]);
});

test.each([
  ["a conference", conference(200, 110)],
  ["nested categories", instanceOf("courses in nested categories", "uniform", 150, 300)],
  ["a mixture", { valuations: drawn(300, 200, (agent, item) => ((agent * item) % 7) - 2), seats: { max: 2 } }],
  ["a small one", { valuations: drawn(30, 50, (agent, item) => (agent * item) % 7), loads: { max: 2 } }],
])("the search of %s stays within the memory that it announces", (_, instance) => {
  const kernel = createWasmKernel();
  const { kernelBytes } = searchDemand(readProblem(instance));
  const room = kernel.reserve(kernelBytes).byteLength;
  lend(kernel, () => allocate(instance, { goal: "envy-free" }));
  expect(kernel.reserve(0).byteLength).toBe(room);
});

test("where envy cannot be avoided, it ends near the least, even if more envy would be cheaper", () => {
  // Ten households of four have five chores each, and another's chore is too dear to take. So each is solved alone.
  const d = dice(1);
  const households = range(10).map(() => drawn(4, 5, () => -d.int(10, 49)));
  const valuations = drawn(40, 50, (agent, item) =>
    agent >> 2 === Math.floor(item / 5) ? households[agent >> 2][agent % 4][item % 5] : -800,
  );
  const envyIn = (model, bundles) =>
    bundles
      .flatMap((_, agent) => bundles.map((_, holder) => Math.max(0, envy(model, bundles, agent, holder))))
      .reduce((sum, amount) => sum + amount);
  let least = 0;
  for (const household of households) {
    const model = modelOf({ valuations: household });
    least += Math.min(...[...allAllocations(model)].map((bundles) => envyIn(model, bundles)));
  }
  const found = envyIn(modelOf({ valuations }), itemsOf(allocateOnBoth({ valuations })));
  expect(found).toBeLessThanOrEqual(1.05 * least);
});
