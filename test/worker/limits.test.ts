import { expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { randomRows } from "../support/generators.js";
import { range } from "../support/oracle.js";
import { cut, expectProblem, instanceOf, randomValues, useEdge } from "./edge.js";

const edge = useEdge();
const ones = (agents, items = 1) => range(agents).map(() => range(items).fill(1));
const post = (body, query = "", headers = {}) => edge.call("POST", `/v1/allocate${query}`, body, headers);
/** What a large body and a session get, which can only be read in order of arrival. */
const market = { method: "market" };
const small = { valuations: randomRows(3, 8, 1) };

test("health lists limits that admit 1,000 agents and 1,000,000 items, within 128 MB", async () => {
  const { limits } = await edge.health();
  expect(limits.agents).toBeGreaterThanOrEqual(1_000);
  expect(limits.items).toBeGreaterThanOrEqual(1_000_000);
  expect(limits.memoryBytes).toBeLessThan(128e6);
});

test("1,000 agents fit in JSON, and so do 1,000,000 items", async () => {
  for (const instance of [{ valuations: randomRows(1_000, 20, 1) }, { valuations: [[1], [2]], copies: { 0: 1e6 } }])
    expect(JSON.stringify((await post(instance)).body)).toBe(JSON.stringify(allocate(instance)));
});

test("1,000,000 items fit in a binary body and in a session", async () => {
  const values = randomValues(2, 1e6);
  const local = JSON.stringify(allocate(instanceOf(values, 2), market));
  expect(JSON.stringify((await post(values, "?agents=2&dtype=i32")).body)).toBe(local);
  const session = await edge.session({ agents: 2 });
  await edge.call("PUT", `${session}/chunks/0`, values);
  expect(JSON.stringify((await edge.call("GET", `${session}/result`)).body)).toBe(local);
  expect(await edge.held()).toBe(0);
});

const keyed = (count, entry) => Object.fromEntries(range(count).map((index) => [index, entry(index)]));

test.each([
  ["many agents", { valuations: ones(3_000) }, /3,000 agents.*own device/],
  ["many copies", { valuations: [[1]], copies: { 0: 1e15 } }, /items \(copies included\)/],
  ["copies for many agents", { valuations: ones(1_000), copies: { 0: 1e6 } }, /units of work.*binary.*session/],
  [
    "sparse named rows",
    { valuations: keyed(1_000, (agent) => ({ [`a${agent}`]: 1, [`b${agent}`]: 1 })) },
    /2,000,000 values/,
  ],
  ["a group for each agent", { valuations: ones(1_000), groups: keyed(1_000, (agent) => [agent]) }, /units of work/],
  [
    "one large group",
    { valuations: ones(1_000), copies: { 0: 1_000 }, groups: { all: range(1_000) } },
    /units of work/,
  ],
  ["budgets for many", { valuations: ones(1_000), copies: { 0: 1_000 }, budgets: { 0: 1 } }, /bytes of memory/],
  [
    "a long name, copied",
    { valuations: { Ann: { ["x".repeat(5_000)]: 1 } }, copies: { ["x".repeat(5_000)]: 1e6 } },
    /work/,
  ],
  [
    "a long trace",
    { instance: { valuations: ones(100), copies: { 0: 1e5 } }, options: { trace: true } },
    /memory|work/,
  ],
  ["the TypeScript engine for many", { instance: { valuations: ones(1_000) }, options: { engine: "ts" } }, /"wasm"/],
  [
    "many categories",
    { valuations: ones(1_000, 2), categories: keyed(2_001, () => ({ items: [0, 1], cap: 1 })) },
    /2,001,000 caps .*limit of 2,000,000/,
  ],
  [
    "as many caps, stated as quotas",
    { valuations: ones(1_000, 2), quotas: keyed(2_001, () => ({ per: "agent", max: 1 })) },
    /2,001,000 caps/,
  ],
  ["large quotas", { valuations: ones(1_000, 100), quotas: keyed(100, () => ({ max: 5 })) }, /pairs in quotas/],
  [
    "very many small quotas",
    { valuations: ones(2, 2), quotas: keyed(40_000, () => ({ agents: [0], max: 1 })) },
    /bytes of memory/,
  ],
  [
    "more caps than the search has room for",
    { valuations: ones(1_000, 600), categories: keyed(300, (at) => ({ items: [2 * at, 2 * at + 1], cap: 1 })) },
    /memory for the search/,
  ],
  ["many seats", { valuations: ones(1_000, 500), seats: { max: 1_000 } }, /units of work/],
  ["deep nesting", `${"[".repeat(5_000)}${"]".repeat(5_000)}`, /nested more than 16/],
  ["a million empty objects", `[${"{},".repeat(1e6)}{}]`, /bytes of memory/],
])("a body cannot ask for a huge job with %s", async (_, body, detail) => {
  expectProblem(await post(body), 422, "too_large", detail);
});

test("a check cannot either", async () => {
  const instance = { valuations: ones(1_000) };
  const bundles = [{ agent: 0, items: range(100_000).fill(0) }];
  expectProblem(await edge.call("POST", "/v1/check", { instance, bundles }), 422, "too_large", /work/);
});

test.each([
  ["application/json", "", 50e6, 413, /4,194,304 bytes.*binary/],
  ["text/csv", "", 50e6, 413, /4,194,304 bytes.*binary/],
  ["application/octet-stream", "?agents=1000&dtype=i32", 104e6, 413, /100,000,000 bytes.*session/],
  ["application/octet-stream", "?agents=1&dtype=i32", 40e6, 422, /10,000,000 items/],
  ["application/octet-stream", "?agents=5000&dtype=i32", 20e3, 422, /5,000 agents/],
  ["application/octet-stream", "?agents=100&dtype=i32&method=draft", 40e6, 422, /"draft".*"stream"/],
])("%s%s of %i bytes is refused from its headers alone", async (type, query, length, status, detail) => {
  const request = edge.begin("POST", `/v1/allocate${query}`, { "content-type": type, "content-length": length });
  expectProblem(await request.reply, status, "too_large", detail);
  request.breakOff();
});

test("a body that does not say its length is refused once it passes the limit", async () => {
  const spaces = cut(new Uint8Array(5e6).fill(32), 1e6);
  expectProblem(await post(spaces, "", { "content-type": "application/json" }), 413, "too_large", /binary/);
  expectProblem(await post(cut(new Int32Array(2_000_001), 1e6), "?agents=1&dtype=i32"), 422, "too_large", /items/);
});

test("bodies in progress count together, and the one that does not fit gets 503", async () => {
  const uploads = range(9).map(() => edge.begin("POST", "/v1/allocate", { "content-type": "application/json" }));
  for (const { write } of uploads) write(new Uint8Array(4e6).fill(32));
  expectProblem(await Promise.race(uploads.map(({ reply }) => reply)), 503, "busy", /memory/);
  for (const { breakOff } of uploads) breakOff();
  await expect.poll(edge.held, { timeout: 20_000 }).toBe(0);
});

test("50 mixed requests at once each get the right answer or a 503, and the service answers afterwards", async () => {
  const large = randomValues(1_000, 3_000);
  const medium = randomValues(60, 20_000);
  const table = { valuations: randomRows(40, 500, 2) };
  const binary = (values, agents) => [
    () => post(values, `?agents=${agents}&dtype=i32`),
    allocate(instanceOf(values, agents), market),
  ];
  const inSession = async () => {
    const created = await edge.call("POST", "/v1/sessions", { agents: 60, dtype: "i32" });
    const session = `/v1/sessions/${created.body.id}`;
    const stored = created.status === 201 ? await edge.call("PUT", `${session}/chunks/0`, medium) : created;
    return stored.status === 200 ? edge.call("GET", `${session}/result`) : stored;
  };
  const jobs = [
    binary(large, 1_000),
    binary(medium, 60),
    [inSession, allocate(instanceOf(medium, 60), market)],
    [() => post(table), allocate(table)],
    [() => post(small), allocate(small)],
  ];
  const replies = await Promise.all(range(50).map((index) => jobs[index % 5][0]()));
  for (const [index, reply] of replies.entries()) {
    if (reply.status === 200) expect(JSON.stringify(reply.body)).toBe(JSON.stringify(jobs[index % 5][1]));
    else expectProblem(reply, 503, "busy", /again/);
  }
  expect(replies.filter(({ status }) => status === 200).length).toBeGreaterThan(10);
  for (const [send, expected] of jobs) expect((await send()).body).toEqual(expected);
});
