import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { streamToEdge } from "../../sdk/client/edge/index.js";
import { allocate, createClient, createSession, EnvyGraphError } from "../../sdk/index.js";
import { matrixOf, mixtures, runs, scaled } from "../support/generators.js";
import { isCompleteAndEF1, range } from "../support/oracle.js";
import { instanceOf, randomValues, useEdge } from "../worker/edge.js";
import { kinds } from "../worker/kinds.js";
import { withoutRepeats } from "./progress.js";
import { relayTo } from "./relay.js";

const edge = useEdge({ vars: { TOKEN: "sesame" } });
const direct = () => ({ endpoint: `${edge.url}/`, token: "sesame" });

const atEdge = (edge, instance, options, hooks) =>
  createClient(edge).allocate(instance, { ...options, ...hooks, where: "edge" });

/** 36 MB, which takes two chunks. */
const big = instanceOf(randomValues(100, 90_000), 100);

const relay = (meddle?) => relayTo(edge, meddle);

function errorOf(call) {
  try {
    call();
  } catch ({ code, message }) {
    return { code, message };
  }
  throw new Error("It was not refused.");
}

test.each(kinds)("%s comes back as allocate gives it", async (_, instance, options) => {
  expect(await atEdge(direct(), instance, options)).toStrictEqual(allocate(instance, options));
});

test("so do goods and chores in any order and layout, with names, decimals and copies", async () => {
  const cases = mixtures().chain((rows) =>
    fc.record({
      rows: fc.constantFrom(rows, scaled(rows, 1 / 4), scaled(rows, 1e9)),
      layout: fc.constantFrom("item-major", "agent-major", undefined),
      copies: fc.array(fc.nat(3), { maxLength: rows[0].length }),
      order: fc.shuffledSubarray(range(rows[0].length), { minLength: rows[0].length }),
      method: fc.constantFrom("auto", "classic", "stream", "market", undefined),
    }),
  );
  const property = fc.asyncProperty(cases, async ({ rows, layout, copies, order, method }) => {
    const instance = {
      agents: rows.map((_, agent) => `agent ${agent}`),
      items: rows[0].map((_, item) => `item ${item}`),
      ...(layout ? { matrix: matrixOf(rows, layout, Float64Array) } : { valuations: rows }),
      copies: Object.fromEntries(copies.map((count, item) => [`item ${item}`, count])),
    };
    const options = method ? { method } : { order: order.map((item) => `item ${item}`) };
    const result = await atEdge(direct(), instance, options);
    expect(result).toStrictEqual(allocate(instance, options));
    expect(isCompleteAndEF1(instance, result)).toBe(true);
  });
  await fc.assert(property, runs(120));
});

test.each([
  [Number.NaN, {}, {}],
  ["7", {}, { method: "stream" }],
  [Infinity, { copies: { y: 0 } }, { method: "classic" }],
  [Number.NaN, { budgets: { Ann: 1 } }, {}],
  [-1, {}, { method: "draft" }],
  [1, { forbidden: { Ann: ["x"], Bo: ["x"] } }, {}],
  [1, { budgets: { Ann: 1 } }, { method: "stream" }],
])("the value %s with %j and %j is refused in the local words", async (value, more, options) => {
  const instance = { agents: ["Ann", "Bo"], items: ["x", "y"], valuations: [Int32Array.of(1, 2), [3, value]], ...more };
  const refusal = atEdge(direct(), instance, options);
  await expect(refusal).rejects.toBeInstanceOf(EnvyGraphError);
  await expect(refusal).rejects.toMatchObject(errorOf(() => allocate(instance, options)));
});

test('where: "auto" keeps what is small or does not suit the edge, and sends what is big in one binary request', async () => {
  const { lines, edge } = await relay();
  const client = createClient(edge);
  onTestFinished(() => client.close());
  await client.allocate({ valuations: [[1], [2]] });
  await client.allocate({ valuations: [[1], [2]], copies: { 0: 600_000 } });
  await client.allocate(instanceOf(randomValues(1_100, 1_000), 1_100));
  expect(lines).toEqual([]);
  const instance = instanceOf(randomValues(100, 11_000), 100);
  expect(await client.allocate(instance)).toEqual(allocate(instance));
  expect(lines).toEqual(["POST allocate"]);
});

test("auto on a large table of goods and chores, with copies, is planned here and gives the local result", async () => {
  const values = randomValues(4, 3_000, 8, Float64Array, (next) => Math.floor(next() * 900 - 700) / 100);
  const instance = { ...instanceOf(values, 4), copies: { 5: 0, 7: 99_000 } };
  const local = allocate(instance);
  expect(local.procedure).toBe("planned market with top trading");
  expect(await atEdge(direct(), instance)).toStrictEqual(local);
});

test("a table that needs the search, and is too large for the edge to hold, is solved here", async () => {
  const { lines, edge } = await relay();
  const client = createClient(edge);
  onTestFinished(() => client.close());
  const instance = instanceOf(randomValues(1_001, 1_000), 1_001);
  expect(await client.allocate(instance, { where: "edge" })).toEqual(allocate(instance));
  expect(lines).toEqual([]);
});

test.each([
  [{ meaning: "cost" }, {}],
  [{ meaning: "cost" }, { method: "classic" }],
  [{ weights: { 0: 2 } }, {}],
  [{}, { goal: "total" }],
])("a big table with %j and %j never goes as bare values", async (fields, options) => {
  const { lines, edge } = await relay();
  const client = createClient(edge);
  onTestFinished(() => client.close());
  const instance = {
    ...instanceOf(
      randomValues(100, 11_000, 1, Float64Array, (next) => next()),
      100,
    ),
    ...fields,
  };
  const control = new AbortController();
  const hooks = { signal: control.signal, onProgress: ({ done }) => done > 0 && control.abort() };
  await expect(client.allocate(instance, { ...options, ...hooks })).rejects.toMatchObject({ code: "aborted" });
  if (!options.goal) await expect(atEdge(edge, instance, options)).rejects.toThrow(/As JSON.*on this device/);
  expect(lines).toEqual([]);
});

test("a session resumes where it stopped after a 503, a lost reply and a 429, waiting as it is told", async () => {
  const times = [];
  const faults = [
    (response) => response.writeHead(503, { "retry-after": "1" }).end(),
    (response, pass) => pass().then(() => response.destroy()),
    (response) => response.writeHead(429, { "retry-after": new Date().toUTCString() }).end("Slow down"),
  ];
  const { lines, edge } = await relay(async (line, response, pass) => {
    if (!line.endsWith("chunks/1")) return false;
    times.push(Date.now());
    return faults.shift()?.(response, pass);
  });
  const progress = [];
  const result = await atEdge(edge, big, {}, { onProgress: withoutRepeats(progress) });
  expect(JSON.stringify(result)).toBe(JSON.stringify(allocate(big)));
  expect(lines).toEqual([
    "POST sessions",
    "PUT sessions/ID/chunks/0",
    ...range(4).map(() => "PUT sessions/ID/chunks/1"),
    "GET sessions/ID/result",
    "DELETE sessions/ID",
  ]);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(1_000);
  expect(progress).toEqual([0, 83_312, 90_000].map((done) => ({ done, total: 90_000 })));
});

test("an abort stops the upload and erases the session", async () => {
  const { lines, edge } = await relay();
  const controller = new AbortController();
  const hooks = { signal: controller.signal, onProgress: ({ done }) => done > 0 && controller.abort() };
  await expect(atEdge(edge, big, {}, hooks)).rejects.toMatchObject({ code: "aborted" });
  await expect.poll(() => lines).toEqual(["POST sessions", "PUT sessions/ID/chunks/0", "DELETE sessions/ID"]);
});

test("an abort does not wait for a source that has stalled, or for Retry-After", async () => {
  async function* items() {
    yield [1, 2];
    await new Promise(() => {});
  }
  const hooks = () => ({ signal: AbortSignal.timeout(200) });
  await expect(streamToEdge(direct(), { agents: 2, items: items() }, {}, hooks())).rejects.toMatchObject({
    code: "aborted",
  });
  const { edge } = await relay((_, response) => response.writeHead(503, { "retry-after": "100" }).end());
  await expect(atEdge(edge, { valuations: [[1]] }, {}, hooks())).rejects.toMatchObject({ code: "aborted" });
});

test("batches of every form, one of them overwritten each time, give what a local session gives", async () => {
  const agents = ["Ann", "Bo", "Cy"];
  function* batches() {
    const reused = new Int32Array(3 * 9_000);
    for (const seed of range(4)) {
      reused.set(randomValues(3, 9_000, seed));
      yield reused;
    }
    yield* [[], [0.1, 0.2, 0.3], [[1, 2, 3]], Int32Array.of(4, 5, 6), Float64Array.of(-1, -2, -0.5)];
  }
  const local = createSession({ agents, method: "classic" });
  for (const batch of batches()) local.add(batch);
  const { lines, edge } = await relay();
  expect(await streamToEdge(edge, { agents, items: batches() }, { method: "classic" }, {})).toEqual(local.result());
  expect(lines.filter((line) => line.startsWith("PUT"))).toHaveLength(2);
});

test.each([
  [[[1, Number.NaN]], "invalid_value", /agent "Bo" for item 1: NaN/],
  [[[1, 2, 3]], "invalid_instance", /3 values/],
  [
    [
      [-1, -1],
      [1, 0],
    ],
    "good_after_chore",
    /item 2/,
  ],
])("the batches %j are refused as a local session refuses them", async (batches, code, message) => {
  const refusal = streamToEdge(direct(), { agents: ["Ann", "Bo"], items: [[1, 1], ...batches] });
  await expect(refusal).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test("what the edge cannot take is refused before anything is sent", async () => {
  const { lines, edge } = await relay();
  for (const instance of [{ valuations: [[1]], copies: { 0: 3e6 } }, instanceOf(new Int32Array(2_000), 2_000)])
    await expect(atEdge(edge, instance)).rejects.toMatchObject({ code: "too_large" });
  expect(lines).toEqual([]);
});

test("a wrong token, another kind of server and a silent one each get their own error", async () => {
  const failure = (edge) => atEdge(edge, { valuations: [[1]] }).catch((error) => error);
  expect(await failure({ ...direct(), token: "open" })).toMatchObject({ code: "unauthorized" });
  expect(await failure({ ...direct(), token: "a\r\nb" })).toMatchObject({ code: "invalid_option" });
  for (const [meddle, message] of [
    [(_, response) => response.end("<html>"), /answered 200, but not as envy-graph does/],
    [(_, response) => response.destroy(), /did not answer/],
  ]) {
    const { edge } = await relay(meddle);
    expect(await failure(edge)).toMatchObject({ code: "unreachable", message: expect.stringMatching(message) });
  }
});
