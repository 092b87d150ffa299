import { expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { bytesOf, cut, expectProblem, instanceOf, randomValues, useEdge } from "./edge.js";

const edge = useEdge();
const post = (query, body) => edge.call("POST", `/v1/allocate?${query}`, body);

test.each(["auto", "classic", "stream", "market", "draft"])(
  "%s gives the local result wherever the body is cut",
  async (method) => {
    for (const [dtype, values] of [
      ["i32", randomValues(7, 60)],
      ["f64", randomValues(7, 60, 2, Float64Array, (next) => Math.floor(next() * 1e4) / 100)],
      ["f64", randomValues(7, 60, 3, Float64Array, (next) => next())],
    ]) {
      const instance = instanceOf(values, 7);
      for (const body of [values, cut(values, 1, 3, 50, 2, 111)]) {
        const reply = await post(`agents=7&dtype=${dtype}&method=${method}`, body);
        expect(reply.body).toEqual(allocate(instance, { method }));
        expect(isCompleteAndEF1(instance, reply.body)).toBe(true);
      }
    }
  },
);

test.each([
  [100, 10_000, "auto"],
  [100, 10_001, "market"],
  [1_000, 1_000, "auto"],
  [1_000, 1_001, "market"],
  [1_001, 3, "auto"],
])("auto at %i × %i is the local %s, length known or not", async (agents, items, method) => {
  const values = randomValues(agents, items, 4, Float64Array);
  const local = allocate(instanceOf(values, agents), { method });
  for (const body of [values, cut(values, 300_007)])
    expect(JSON.stringify((await post(`agents=${agents}&dtype=f64`, body)).body)).toBe(JSON.stringify(local));
});

test("a forecast leads the body wherever that is cut, steers the market, and is checked", async () => {
  const withForecast = (...forecast) =>
    Uint8Array.of(...bytesOf(Float64Array.from(forecast)), ...bytesOf(Int32Array.of(5, 5, 3, 3, 1, 1)));
  const query = "agents=2&dtype=i32&method=market&forecast=true";
  for (const body of [withForecast(9, 1, 0, 0), cut(withForecast(9, 1, 0, 0), 5, 11)]) {
    expect((await post(query, body)).body).toMatchObject({
      procedure: "planned market",
      bundles: [{ items: [1] }, { items: [0, 2] }],
    });
  }
  expect((await post(query, withForecast(0, 0, 0, 0))).body.fairness.ef1).toBe(true);
  expectProblem(await post(query, withForecast(1, Number.NaN, 0, 0)), 400, "invalid_option", /4 numbers, 0 or more/);
  expectProblem(await post(query, Float64Array.of(1)), 422, "invalid_instance", /byte 8, inside the forecast/);
  const other = query.replace("market", "stream");
  expectProblem(await post(other, withForecast(1, 1, 0, 0)), 400, "invalid_option", /needs method "market"/);
});

test("a goal, a meaning and rules in the query hold for a binary body, or it is refused", async () => {
  const values = randomValues(4, 9);
  const instance = { ...instanceOf(values, 4), meaning: "cost", loads: { max: 3 }, weights: { 0: 2 } };
  const query = 'agents=4&dtype=i32&meaning=cost&maxLoad=3&goal=total&rules={"weights":{"0":2}}';
  expect((await post(query, values)).body).toEqual(allocate(instance, { goal: "total" }));
  for (const [extra, cause] of [
    ["goal=total", /with goal/],
    ["meaning=cost&method=stream", /with meaning/],
  ])
    expectProblem(await post(`agents=100&dtype=i32&${extra}`, new Int32Array(1_000_100)), 422, "too_large", cause);
});

test("an empty body has no items", async () => {
  expect((await post("agents=2&dtype=i32", new Int32Array())).body).toEqual(allocate({ valuations: [[], []] }));
});

test("a body that ends inside an item is refused with the position", async () => {
  const bytes = bytesOf(randomValues(3, 5)).subarray(0, 53);
  for (const body of [bytes, cut(bytes, 7)])
    expectProblem(
      await post("agents=3&dtype=i32", body),
      422,
      "invalid_instance",
      /byte 53, inside item 4.*5 of the 12/,
    );
});

test.each(["auto", "classic", "stream", "market"])(
  "%s names the place of a NaN, and the client hears of it mid-upload",
  async (method) => {
    const values = randomValues(100, 30_000, 5, Float64Array);
    values[100 * 12_345 + 67] = Number.NaN;
    const reply = await post(`agents=100&dtype=f64&method=${method}`, values);
    expectProblem(reply, 422, "invalid_value", /agent 67 for item 12345: NaN/);
  },
);

test("items are consumed as they arrive: a fault is answered while the body is still open", async () => {
  const request = edge.begin("POST", "/v1/allocate?agents=2&dtype=f64&method=classic");
  await request.write(Float64Array.of(1, 2, 3, Infinity));
  expectProblem(await request.reply, 422, "invalid_value", /agent 1 for item 1: Infinity/);
  request.breakOff();
});

test("a good after a chore for everybody is refused, since one pass cannot put it first", async () => {
  const reply = await post("agents=2&dtype=i32&method=classic", Int32Array.of(-1, -2, 3, 0));
  expectProblem(reply, 422, "good_after_chore", /item 1.*goods first/);
});

test.each([
  ["dtype=i32", 400, "invalid_option", /agents is missing/],
  ["agents=2.5&dtype=i32", 400, "invalid_option", /whole number/],
  ["agents=0&dtype=i32", 422, "invalid_instance", /no agents/],
  ["agents=2", 400, "invalid_option", /dtype is missing/],
  ["agents=2&dtype=f32", 400, "invalid_option", /"i32", "f64"/],
  ["agents=2&dtype=i32&order=[0]", 422, "unknown_field", /"order"/],
])("the query %s is refused", async (query, ...problem) => {
  expectProblem(await post(query, Int32Array.of(1, 2)), ...problem);
});

test("a client that hangs up leaves nothing held", async () => {
  const request = edge.begin("POST", "/v1/allocate?agents=500&dtype=i32&method=stream");
  await request.write(randomValues(500, 200));
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(0);
  request.breakOff();
  await expect.poll(edge.held, { timeout: 20_000 }).toBe(0);
});
