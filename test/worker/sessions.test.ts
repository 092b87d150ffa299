import { expect, test } from "vitest";
import { allocate, createSession } from "../../sdk/index.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { bytesOf, cut, expectProblem, instanceOf, randomValues, useEdge } from "./edge.js";

const edge = useEdge();
const put = (session, k, body) => edge.call("PUT", `${session}/chunks/${k}`, body);
const get = async (path) => (await edge.call("GET", path)).body;
const streamed = (agents, ...chunks) =>
  allocate(instanceOf(Float64Array.from(chunks.flatMap((chunk) => [...chunk])), agents), { method: "market" });
const [first, second, third] = [1, 2, 3].map((seed) => randomValues(5, 40, seed));

test.each([
  ["stream", "wasm"],
  ["classic", "wasm"],
  ["stream", "ts"],
  ["market", "wasm"],
  ["market", "ts"],
])("%s on %s gives the local result after every chunk, as lanes widen and chores begin", async (method, engine) => {
  const agents = ["Zoë", "__proto__", "10", "Bo", "Cy"];
  const session = await edge.session({ agents, dtype: "f64", method, engine });
  const local = createSession({ agents, method, engine });
  expect(await get(`${session}/result`)).toEqual(local.result());
  const cells = [() => 1, (next) => Math.floor(next() * 99) / 4, (next) => next() * 1e12, (next) => -1 - next()];
  const chunks = cells.map((cell, seed) => randomValues(5, 37, seed, Float64Array, cell));
  for (const [k, chunk] of chunks.entries()) {
    expect((await put(session, k, cut(chunk, 333))).body).toMatchObject({ chunks: k + 1, items: 37 * (k + 1) });
    local.add(chunk);
    expect(await get(`${session}/result`)).toEqual(local.result());
  }
  const all = { agents, ...instanceOf(Float64Array.from(chunks.flatMap((chunk) => [...chunk])), 5) };
  expect(isCompleteAndEF1(all, await get(`${session}/result`))).toBe(true);
});

test("the largest checkpoint, of the most agents with doubles and chores, is stored and read back", async () => {
  const { agents } = (await edge.health()).limits;
  const values = randomValues(agents, 300, 1, Float64Array, (next) => next() - 0.1);
  const session = await edge.session({ agents, dtype: "f64" });
  await put(session, 0, values);
  // The first takes the run that is still in memory, so the second must load it.
  for (const _ of [1, 2]) expect(await get(`${session}/result`)).toEqual(streamed(agents, values));
});

test("a chunk may have a dtype of its own", async () => {
  const session = await edge.session({ agents: 5 });
  const halves = Float64Array.from(second, (value) => value / 2);
  await put(session, 0, first);
  await put(session, "1?dtype=f64", halves);
  expectProblem(await put(session, 1, halves), 409, "chunk_conflict", /other bytes/);
  expect(await get(`${session}/result`)).toEqual(streamed(5, first, halves));
});

test("a chunk sent again is harmless, and other bytes or a gap are a 409 that says what is expected", async () => {
  const session = await edge.session({ agents: 5 });
  await put(session, 0, first);
  const { body: progress } = await put(session, 1, second);
  expect(await put(session, 0, cut(first, 9))).toMatchObject({ status: 200, body: progress });
  for (const [k, fault] of [
    [1, /Chunk 1 is stored already, with other bytes.*expects chunk 2/],
    [3, /gap.*expects chunk 2/],
  ]) {
    const reply = await put(session, k, third);
    expectProblem(reply, 409, "chunk_conflict", fault);
    expect(reply.body.expected).toBe(2);
  }
  expect(await get(session)).toEqual(progress);
  expect(await get(`${session}/result`)).toEqual(streamed(5, first, second));
});

test("a bad chunk changes nothing, although its first items were good", async () => {
  const session = await edge.session({ agents: 5 });
  await put(session, 0, first);
  const withNaN = Float64Array.of(...third, 1, 2, Number.NaN, 4, 5);
  expectProblem(await put(session, "1?dtype=f64", withNaN), 422, "invalid_value", /agent 2 for item 80: NaN/);
  expectProblem(
    await put(session, 1, cut(bytesOf(third).subarray(0, 790), 100)),
    422,
    "invalid_instance",
    /inside item 79/,
  );
  const lateGood = Int32Array.of(-1, -1, -1, -1, -1, ...third);
  expectProblem(await put(session, 1, lateGood), 422, "good_after_chore", /item 41/);
  expectProblem(await put(session, "one", second), 400, "invalid_option", /whole number/);
  await put(session, 1, second);
  expect(await get(`${session}/result`)).toEqual(streamed(5, first, second));
});

test.each([
  ["with", { "content-length": 2 * third.byteLength }],
  ["without", {}],
])("a chunk %s a length that breaks off between two items changes nothing", async (_, headers) => {
  const session = await edge.session({ agents: 5 });
  const request = edge.begin("PUT", `${session}/chunks/0`, headers);
  await request.write(third);
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(1e6);
  request.breakOff();
  await expect.poll(edge.held, { timeout: 20_000 }).toBeLessThan(1e6);
  expect(await get(session)).toMatchObject({ chunks: 0, items: 0 });
  await put(session, 0, first);
  expect(await get(`${session}/result`)).toEqual(streamed(5, first));
});

test("of rival chunks with one number, exactly one is taken, and a result meanwhile sees none of them in part", async () => {
  const session = await edge.session({ agents: 5 });
  await put(session, 0, first);
  const rivals = [4, 5, 6, 7].map((seed) => randomValues(5, 40, seed));
  const requests = rivals.map(() => edge.begin("PUT", `${session}/chunks/1`));
  await Promise.all(requests.map(({ write }, index) => write(rivals[index].subarray(0, 101))));
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(12e6);
  expect(await get(`${session}/result`)).toEqual(streamed(5, first));
  await Promise.all(requests.map(({ write, end }, index) => write(rivals[index].subarray(101)).then(end)));
  const statuses = (await Promise.all(requests.map(({ reply }) => reply))).map(({ status }) => status);
  expect(statuses.toSorted()).toEqual([200, 409, 409, 409]);
  await put(session, 2, third);
  expect(await get(`${session}/result`)).toEqual(streamed(5, first, rivals[statuses.indexOf(200)], third));
});

test("sessions that take turns at the one large kernel do not mix", async () => {
  const sessions = [await edge.session({ agents: 300 }), await edge.session({ agents: 300 })];
  const chunk = (index, k) => randomValues(300, 250, 10 * index + k);
  for (const k of [0, 1]) for (const [index, session] of sessions.entries()) await put(session, k, chunk(index, k));
  for (const [index, session] of sessions.entries())
    expect(await get(`${session}/result`)).toEqual(streamed(300, chunk(index, 0), chunk(index, 1)));
});

test("a session that is deleted, even in the middle of a chunk, is gone", async () => {
  const session = await edge.session({ agents: 5 });
  const request = edge.begin("PUT", `${session}/chunks/0`);
  await request.write(first);
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(1e6);
  expect((await edge.call("DELETE", session)).status).toBe(204);
  request.end();
  const after = [edge.call("GET", session), edge.call("GET", `${session}/result`), edge.call("DELETE", session)];
  for (const reply of await Promise.all([request.reply, ...after]))
    expectProblem(reply, 404, "not_found", /no such session/);
});

test("an id is 256 bits, named in Location, and a near miss finds nothing", async () => {
  const { body, headers } = await edge.call("POST", "/v1/sessions", { agents: 2, dtype: "i32" });
  expect(body.id).toMatch(/^[0-9a-f]{64}$/);
  expect(headers.get("location")).toBe(`/v1/sessions/${body.id}`);
  for (const id of [body.id.replace(/^./, (digit) => (digit === "0" ? "1" : "0")), "1"])
    expectProblem(await edge.call("GET", `/v1/sessions/${id}`), 404, "not_found", /no such session/);
});

test.each([
  [{ agents: 2 }, 400, "invalid_option", /dtype/],
  [{ agents: 2, dtype: "i32", method: "draft" }, 400, "invalid_option", /"draft"/],
  [{ agents: ["A", "A"], dtype: "i32" }, 422, "duplicate_name", /"A"/],
  [{ agents: 2_000, dtype: "i32" }, 422, "too_large", /2,000 agents/],
  [{ agents: 2, dtype: "i32", items: 3 }, 422, "unknown_field", /"items"/],
])("the settings %j are refused", async (settings, ...problem) => {
  expectProblem(await edge.call("POST", "/v1/sessions", settings), ...problem);
});
