import { afterAll, expect, test, vi } from "vitest";
import { allocate, createClient, EnvyGraphError } from "../../sdk/index.js";
import { randomRows } from "../support/generators.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { kinds } from "../worker/kinds.js";
import { matrixInstance } from "./instances.js";

const client = createClient();
afterAll(() => client.close());

const valuations = [
  [1, 2],
  [2, 1],
];

test.each(kinds)("%s comes back as allocate gives it", async (_, instance, options) => {
  expect(await client.allocate(instance, options)).toStrictEqual(allocate(instance, options));
});

test("a table that is copied in many slices arrives whole, in every form", async () => {
  const { matrix } = matrixInstance(50, 5_003, "agent-major");
  for (const instance of [
    matrixInstance(50, 5_003),
    { matrix },
    { matrix: { ...matrix, values: Float64Array.from(matrix.values, (value) => value / 100) } },
    { matrix: { ...matrix, values: [...matrix.values] } },
    { valuations: randomRows(50, 5_003, 1) },
  ]) {
    expect(await client.allocate(instance, { method: "classic" })).toEqual(allocate(instance, { method: "classic" }));
  }
});

test("named ranks and long rules are read in slices, between which the thread is free", async () => {
  const rows = randomRows(60, 3_000, 1);
  const keyed = (list, prefix, entry) => Object.fromEntries(list.map((value, at) => [prefix + at, entry(value, at)]));
  const instance = {
    valuations: keyed(rows, "agent ", (row) => keyed(row, "item ", (value) => value)),
    forbidden: keyed(rows, "agent ", (row, agent) =>
      row.flatMap((_, item) => (item % 3 === agent % 3 ? `item ${item}` : [])),
    ),
    meaning: "rank",
  };
  const expected = allocate(instance, { method: "classic" });
  const seen = [];
  const pending = client.allocate(instance, { method: "classic", onProgress: ({ done }) => seen.push(done) });
  // Progress begins once the instance is read.
  expect(seen).toEqual([]);
  expect(await pending).toEqual(expected);
});

test("the search under rules reports progress, and can be aborted", async () => {
  const instance = { ...matrixInstance(400, 300), loads: { min: 3, max: 3 }, seats: { max: 5 } };
  const control = new AbortController();
  const onProgress = ({ done, total }) => done > 0 && done < total && control.abort();
  await expect(client.allocate(instance, { signal: control.signal, onProgress })).rejects.toMatchObject({
    code: "aborted",
  });
});

test("names such as __proto__ survive as keys, and the result is fair", async () => {
  const instance = JSON.parse(`{
    "valuations": { "__proto__": { "__proto__": 5, "toString": 1 }, "constructor": { "toString": 4, "10": 2 } },
    "forbidden": { "__proto__": ["10"], "constructor": [] }
  }`);
  const result = await client.allocate(instance);
  expect(result.bundles.map(({ agent }) => agent)).toEqual(["__proto__", "constructor"]);
  expect(isCompleteAndEF1(instance, result)).toBe(true);
});

test("the proxies of a reactive framework, which cannot be cloned, are welcome", async () => {
  const reactive = (value) =>
    typeof value === "object" && value ? new Proxy(value, { get: (target, key) => reactive(target[key]) }) : value;
  for (const [, instance, options] of kinds)
    expect(await client.allocate(reactive(instance), reactive(options))).toEqual(allocate(instance, options));
});

test.each([
  ["no instance", undefined],
  ["null", null],
  ["names without values", { agents: ["a"], items: ["x"] }],
  ["ragged rows", { valuations: [[1, 2], [3]] }],
  ["NaN", { agents: ["Ann"], items: ["x"], valuations: [[Number.NaN]] }],
  ["a string for a number", { valuations: [[1, "2"]] }],
  ["a function for a number", { valuations: [[1, () => 2]] }],
  ["a symbol in a matrix's list", { matrix: { values: [1, Symbol("s")], agents: 1, items: 2, layout: "item-major" } }],
  ["a hole", { valuations: [new Array(2)] }],
  [
    "Infinity in a matrix",
    { matrix: { values: Float64Array.of(1, Infinity), agents: 2, items: 1, layout: "item-major" } },
  ],
  ["a function for a field", { valuations, budgets: () => 1 }],
  ["an unknown field", { valuations, value: () => 1 }],
  ["an impossible cap", { valuations, categories: { all: { items: [0, 1], cap: 0 } } }],
  ["an unknown method", { valuations }, { method: "best" }],
  ["a bad order", { valuations }, { order: [0, 0] }],
])("%s gets the error that allocate gives", async (_, instance, options) => {
  const expected = await (async () => allocate(instance, options))().catch((error) => error);
  const error = await client.allocate(instance, options).catch((error) => error);
  expect(error).toBeInstanceOf(EnvyGraphError);
  expect([error.code, error.message]).toEqual([expected.code, expected.message]);
});

test.each([
  [{ were: "edge" }, "unknown_field", /"were".*where/],
  [{ where: "moon" }, "invalid_option", /where is "moon"/],
  [{ where: "edge" }, "invalid_option", /no endpoint/],
  [{ signal: new AbortController() }, "invalid_option", /an AbortSignal/],
  [{ onProgress: 5 }, "invalid_option", /a function/],
  [{ transfer: "yes" }, "invalid_option", /transfer is "yes"/],
])("the options %j are refused", async (options, code, message) => {
  await expect(client.allocate({ valuations }, options)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("a client's own options are checked at once", () => {
  expect(() => createClient({ endpont: "x" })).toThrow(/unknown field "endpont"/);
  expect(() => createClient({ workerUrl: 5 })).toThrow(/workerUrl is 5/);
});

test("the caller's array is left alone, unless they ask for it to be transferred", async () => {
  const instance = matrixInstance(5, 40);
  const expected = allocate(instance);
  expect(await client.allocate(instance)).toEqual(expected);
  expect(instance).toEqual(matrixInstance(5, 40));
  expect(await client.allocate(instance, { transfer: true })).toEqual(expected);
  expect(instance.matrix.values.length).toBe(0);
});

test.each([ArrayBuffer, SharedArrayBuffer])("of a view on a larger %o, only the view is sent", async (Memory) => {
  const { matrix } = matrixInstance(5, 40);
  const values = new Int32Array(new Memory(1_000_000), 400, 200);
  values.set(matrix.values);
  const { Worker } = await import("node:worker_threads");
  const { postMessage } = Worker.prototype;
  const sizes = [];
  const spy = vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function (message, transfers) {
    sizes.push(...transfers.map(({ byteLength }) => byteLength));
    postMessage.call(this, message, transfers);
  });
  const result = await client.allocate({ matrix: { ...matrix, values } }, { transfer: true });
  spy.mockRestore();
  expect(result).toEqual(allocate({ matrix }));
  expect(sizes).toEqual([800]);
  expect(values).toEqual(matrix.values);
});

test("a small instance may be changed as soon as the call has returned its promise", async () => {
  const instance = { agents: ["a", "b"], valuations: structuredClone(valuations) };
  const expected = allocate(instance);
  const pending = client.allocate(instance);
  instance.valuations.reverse()[0][0] = 99;
  instance.agents.reverse();
  expect(await pending).toEqual(expected);
});

test("many calls at once each get their own answer and their own progress", async () => {
  const instances = Array.from({ length: 30 }, (_, seed) => ({ valuations: randomRows(3, 5 + seed, seed) }));
  const ends = [];
  const results = await Promise.all(
    instances.map((instance, at) =>
      client.allocate(instance, { method: "classic", onProgress: ({ done }) => (ends[at] = done) }),
    ),
  );
  expect(results).toEqual(instances.map((instance) => allocate(instance, { method: "classic" })));
  expect(ends).toEqual(instances.map((_, seed) => 5 + seed));
});

test.each(["classic", "auto"])("%s reports progress that never falls, from 0 to the total", async (method) => {
  const seen = [];
  await client.allocate(matrixInstance(100, 3_000), { method, onProgress: (progress) => seen.push(progress) });
  const done = seen.map(({ done }) => done);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect([done[0], done.at(-1)]).toEqual([0, 3_000]);
  expect(new Set(done).size).toBeGreaterThan(2);
  expect(seen.every(({ done, total }) => total === 3_000 || done === 0)).toBe(true);
});

test("without an endpoint, even a big instance never touches the network", async () => {
  const fetch = vi.spyOn(globalThis, "fetch");
  await client.allocate(matrixInstance(200, 6_000));
  await client.allocateStream({ agents: 2, items: valuations });
  expect(fetch).not.toHaveBeenCalled();
  fetch.mockRestore();
});
