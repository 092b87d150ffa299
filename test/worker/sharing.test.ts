// Uploads that stand still until the test writes on, so nothing here depends on timing.

import { expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { randomRows } from "../support/generators.js";
import { range } from "../support/oracle.js";
import { expectProblem, instanceOf, randomValues, useEdge } from "./edge.js";

const edge = useEdge();
const settled = () => expect.poll(edge.held, { timeout: 20_000 });

/** Writes the bodies in turns, cut anywhere, and ends them together. */
async function inTurns(requests, bodies, parts) {
  for (const part of range(parts)) {
    for (const [index, { write }] of requests.entries()) {
      const end = (at) => Math.floor((bodies[index].length * at) / parts);
      await write(bodies[index].subarray(end(part), end(part + 1)));
      await edge.health();
    }
  }
  for (const { end } of requests) end();
  return Promise.all(requests.map(({ reply }) => reply));
}

test("two sessions of 1,000 agents upload side by side, and neither is turned away", async () => {
  const sessions = [await edge.session({ agents: 1_000 }), await edge.session({ agents: 1_000 })];
  const bodies = [1, 2].map((seed) => randomValues(1_000, 2_500, seed));
  const requests = sessions.map((session) => edge.begin("PUT", `${session}/chunks/0`));
  for (const reply of await inTurns(requests, bodies, 7)) expect(reply.body).toMatchObject({ chunks: 1, items: 2_500 });
  for (const [index, session] of sessions.entries()) {
    const { body } = await edge.call("GET", `${session}/result`);
    expect(body).toEqual(allocate(instanceOf(bodies[index], 1_000), { method: "market" }));
  }
  await settled().toBe(0);
});

test.each(["classic", "stream", "market"])(
  "%s is parked and goes on while its lanes widen and chores begin",
  async (method) => {
    const cells = [() => 1, (next) => Math.floor(next() * 99) / 4, (next) => next() * 1e12, (next) => -1 - next()];
    const bodies = range(3).map((seed) =>
      Float64Array.from(cells.flatMap((cell) => [...randomValues(250, 500, seed, Float64Array, cell)])),
    );
    const requests = bodies.map(() => edge.begin("POST", `/v1/allocate?agents=250&dtype=f64&method=${method}`));
    for (const [index, { body }] of (await inTurns(requests, bodies, 11)).entries())
      expect(body).toEqual(allocate(instanceOf(bodies[index], 250), { method }));
  },
);

test("more uploads than there are kernels all go through, and a fault in a parked one is found in its place", async () => {
  const bodies = range(12).map((seed) => randomValues(40, 3_000, seed, Float64Array));
  bodies[0][40 * 2_999 + 7] = Number.NaN;
  const requests = bodies.map(() => edge.begin("POST", "/v1/allocate?agents=40&dtype=f64&method=stream"));
  const [faulty, ...replies] = await inTurns(requests, bodies, 3);
  expectProblem(faulty, 422, "invalid_value", /agent 7 for item 2999: NaN/);
  for (const [index, { body }] of replies.entries())
    expect(body).toEqual(allocate(instanceOf(bodies[index + 1], 40), { method: "stream" }));
});

test("a run too large to park keeps its kernel: newcomers get 503, a parked run waits, and small JSON is served", async () => {
  const upload = (dtype) => edge.begin("POST", `/v1/allocate?agents=1024&dtype=${dtype}&method=classic`);
  const whole = randomValues(1_024, 200);
  const wide = randomValues(1_024, 200, 2, Float64Array, (next) => next() - 0.1);
  const parked = upload("i32");
  await parked.write(whole);
  await settled().toBeGreaterThan(0);
  const large = upload("f64");
  await large.write(wide);
  await expect.poll(async () => (await edge.health()).memory.kernelBytes, { timeout: 20_000 }).toBeGreaterThan(40e6);
  parked.end();

  const refused = await edge.call("POST", "/v1/allocate?agents=1024&dtype=i32&method=classic", whole);
  expectProblem(refused, 503, "busy", /kernel/);
  expect(refused.headers.get("retry-after")).toBe("1");
  const small = { valuations: randomRows(3, 8, 1) };
  expect((await edge.call("POST", "/v1/allocate", small)).body).toEqual(allocate(small));

  large.end();
  expect((await large.reply).body).toEqual(allocate(instanceOf(wide, 1_024), { method: "classic" }));
  expect((await parked.reply).body).toEqual(allocate(instanceOf(whole, 1_024), { method: "classic" }));
  await settled().toBe(0);
});
