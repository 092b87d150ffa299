import { afterAll, expect, test } from "vitest";
import { createClient, createSession, EnvyGraphError } from "../../sdk/index.js";
import { itemsOf, randomRows } from "../support/generators.js";
import { additive, isEF1, isPartition, range } from "../support/oracle.js";
import { matrixInstance } from "./instances.js";
import { withoutRepeats } from "./progress.js";

const client = createClient();
afterAll(() => client.close());

function inSession(options, batches) {
  const session = createSession(options);
  for (const batch of batches) session.add(batch);
  return session.result();
}

test.each([undefined, "classic"])("batches of every form give what a session gives, with method %s", async (method) => {
  const agents = ["Zoë", "__proto__"];
  const batches = [[3, 1], Int32Array.of(5, 6, 7, 2), [], Float64Array.of(0.1, 0.2), [[4, 4.5]], [-1, -2]];
  const seen = [];
  const result = await client.allocateStream({ agents, items: batches }, { method, onProgress: withoutRepeats(seen) });
  expect(result).toStrictEqual(inSession({ agents, method }, batches));
  expect(seen).toEqual([...[1, 3, 4, 5, 6].map((done) => ({ done, total: null })), { done: 6, total: 6 }]);
});

test("a batch of many slices, and no batch at all, give what a session gives", async () => {
  for (const items of [[matrixInstance(70, 3_001).matrix.values], []])
    expect(await client.allocateStream({ agents: 70, items })).toEqual(inSession({ agents: 70 }, items));
});

test("allocate takes an async source too, which may reuse one array", async () => {
  const rows = randomRows(4, 60, 3);
  async function* items() {
    const batch = new Int32Array(4);
    for (const item of range(60)) {
      batch.set(rows.map((row) => row[item]));
      yield batch;
    }
  }
  const bundles = itemsOf(await client.allocate({ agents: 4, items: items() }));
  expect(isPartition(bundles, range(60)) && isEF1(additive(rows), bundles)).toBe(true);
});

test.each([
  ["half an item", [1, 2, 3]],
  ["NaN", Float64Array.of(1, 2, Number.NaN, 1)],
  ["a function", [1, () => 2]],
  ["a good after a chore", [-1, -1, 2, 2]],
])("%s gets the error that a session gives, and closes the source", async (_, bad) => {
  let isClosed = false;
  function* items() {
    try {
      yield* [[1, 2], bad, [1, 2]];
    } finally {
      isClosed = true;
    }
  }
  const expected = await (async () => inSession({ agents: 2 }, [[1, 2], bad]))().catch((error) => error);
  const error = await client.allocateStream({ agents: 2, items: items() }).catch((error) => error);
  expect(error).toBeInstanceOf(EnvyGraphError);
  expect([error.code, error.message, isClosed]).toEqual([expected.code, expected.message, true]);
});

test("a source's own error reaches the caller, and the next stream starts afresh", async () => {
  const failure = new Error("The disk is gone.");
  async function* items() {
    yield [1, 2];
    throw failure;
  }
  await expect(client.allocateStream({ agents: 2, items: items() })).rejects.toBe(failure);
  expect(itemsOf(await client.allocateStream({ agents: 2, items: [[1, 2]] })).flat()).toEqual([0]);
});

test("an abort does not wait for a stalled source, and closes it once it moves", async () => {
  const control = new AbortController();
  let resume = () => {};
  let closed = () => {};
  const closing = new Promise((resolve) => (closed = resolve));
  async function* items() {
    try {
      yield [1, 2];
      control.abort();
      await new Promise((resolve) => (resume = resolve));
      for (;;) yield [1, 2];
    } finally {
      closed();
    }
  }
  const pending = client.allocateStream({ agents: 2, items: items() }, { signal: control.signal });
  await expect(pending).rejects.toMatchObject({ code: "aborted" });
  resume();
  await closing;
});

test("sources that wait for other calls of the same client do not deadlock it", async () => {
  async function* items() {
    yield [(await client.allocate({ valuations: [[7]] })).bundles[0].value];
  }
  const results = await Promise.all(range(5).map(() => client.allocateStream({ agents: 1, items: items() })));
  expect(results.map(({ bundles }) => bundles[0].value)).toEqual([7, 7, 7, 7, 7]);
});

test.each([
  [{ agents: 2, items: 5 }, {}, /items is 5, but must be an iterable/],
  [{ agents: 0, items: [] }, {}, /no agents/],
  [{ agents: 2, items: [], copies: {} }, {}, /unknown field "copies"/],
  [{ agents: 2, items: [] }, { method: "draft" }, /method is "draft"/],
  [{ agents: 2, items: [] }, { trace: true }, /unknown field "trace"/],
])("the stream %j with %j is refused", async (stream, options, message) => {
  await expect(client.allocateStream(stream, options)).rejects.toThrow(message);
});
