import { expect, test } from "vitest";
import { allocate, explain } from "../../../sdk/index.js";
import { expectProblem, useEdge } from "../edge.js";
import { appraisals, bearer, drawOf, estate, holderOf, openRoom } from "./rooms.js";

const logs = [];
const edge = useEdge({ vars: { TOKEN: "sesame" }, onLog: (text) => logs.push(text) });
const open = (instance, rows?) => openRoom(edge, { instance }, rows, bearer("sesame"));
const statusesOf = async (holder) => [
  (await holder.get()).status,
  (await holder.put(appraisals[0])).status,
  (await holder.add("Ada")).status,
  (await holder.replaceKey("Nobody")).status,
  (await holder.divide()).status,
  (await holder.erase()).status,
];

test("making a room takes the deployment's token, and no key of a room will do for that or any other route", async () => {
  const { organiser } = await open(estate);
  for (const headers of [{}, bearer(organiser.key)]) {
    expectProblem(await edge.call("POST", "/v1/rooms", { instance: estate }, headers), 401, "unauthorized", /token/);
    expect((await edge.call("POST", "/v1/allocate", { valuations: [[1]] }, headers)).status).toBe(401);
  }
});

test("an agent's key reads and answers, the organiser's reads, divides and erases, and nothing else opens a room", async () => {
  const { id, organiser, agents } = await open(estate, appraisals);
  const other = await open(estate);
  const { key } = organiser;
  const strangers = [undefined, "sesame", id, key.slice(0, -1), `${key}0`, other.organiser.key, other.agents[0].key];
  for (const stranger of strangers) expect(await statusesOf(holderOf(edge, id, stranger))).toEqual(Array(6).fill(401));
  expect(await statusesOf(agents[0])).toEqual([200, 200, 403, 403, 403, 403]);
  expect(await statusesOf(organiser)).toEqual([200, 403, 422, 422, 200, 204]);
  for (const holder of [organiser, agents[0]]) expect(await statusesOf(holder)).toEqual(Array(6).fill(404));
  expect((await other.organiser.see()).state).toBe("open");
});

test("an id that is no room's finds nothing", async () => {
  const { organiser } = await open(estate);
  const session = await edge.call("POST", "/v1/sessions", { agents: 2, dtype: "i32" }, bearer("sesame"));
  for (const id of ["0", "f".repeat(64), session.body.id])
    expectProblem(await holderOf(edge, id, organiser.key).get(), 404, "not_found", /no such room/);
});

test("keys are long, all different, and in no reply but the first", async () => {
  const rooms = [await open(estate, appraisals), await open(estate, appraisals)];
  const holders = rooms.flatMap(({ organiser, agents }) => [organiser, ...agents]);
  expect(new Set(holders.map(({ key }) => key)).size).toBe(8);
  for (const holder of holders) {
    expect(holder.key).toMatch(/^[0-9a-f]{48}$/);
    const { body, headers } = await holder.get();
    expect(headers.get("cache-control")).toBe("no-store");
    for (const { key } of holders) expect(JSON.stringify(body)).not.toContain(key);
  }
});

test("each key sees these fields and no others", async () => {
  const { id, organiser, agents } = await open(estate, [appraisals[0], undefined, appraisals[2]]);
  const before = { id, state: "open", expires: expect.any(String), instance: estate, answered: ["Ada", "Cy"] };
  expect(await organiser.see()).toEqual(before);
  expect(await agents[0].see()).toEqual({ ...before, agent: "Ada", values: appraisals[0] });
  expect(await agents[1].see()).toEqual({ ...before, agent: "Ben" });

  await agents[1].put(appraisals[1]);
  const bundles = [
    { agent: "Ada", items: ["Piano"] },
    { agent: "Ben", items: ["Boat"] },
    { agent: "Cy", items: ["Clock", "Ring"] },
  ];
  const { body } = await organiser.divide();
  const draw = drawOf(body.draw.seed, estate.agents);
  const after = { ...before, state: "divided", answered: estate.agents, bundles, draw };
  expect(body).toEqual(after);
  expect(await organiser.see()).toEqual(after);
  const explanations = explain({ ...estate, valuations: appraisals }, { bundles });
  for (const [at, agent] of estate.agents.entries())
    expect(await agents[at].see()).toEqual({ ...after, agent, values: appraisals[at], explanation: explanations[at] });
});

/** Every reply that the organiser and the first agent can get, in a room where the second gives these values. */
async function repliesBeside(instance, own, others) {
  const { organiser, agents } = await open(instance, [undefined, others]);
  const replies = [await organiser.divide(), await organiser.get(), await agents[0].get(), await agents[0].put([])];
  replies.push(await agents[0].put(own), await organiser.divide(), await organiser.get(), await agents[0].get());
  replies.push(await organiser.divide(), await agents[0].put(own), await agents[0].divide(), await organiser.put(own));
  return replies.map(({ status, body: { id: _, expires: __, draw, ...body } }) => {
    // Each room has its own seed, and the rest of the draw follows from the names.
    expect(draw).toEqual(body.bundles && drawOf(draw.seed, instance.agents));
    return { status, body };
  });
}

const pair = { agents: ["Ada", "Ben"], items: ["A", "B", "C"] };

test.each([
  ["Ben envies Ada in only one", pair, [90, 5, 5], [60, 20, 20], [20, 40, 40]],
  ["Ben's values need other units", pair, [0.7, 0.1, 0.2], [1, 2, 3], [1e-7 / 3, 2e11, 3e11 + 0.1]],
  ["Ben ranks otherwise", { ...pair, meaning: "rank" }, [1, 0, 0], [3, 1, 2], [1, 2, 3]],
  [
    "a chore that Ada is excused from is estimated from Ben's cost",
    { ...pair, meaning: "cost", forbidden: { Ada: ["C"] } },
    [10, 12, 0],
    [50, 60, 31],
    [50, 60, 47],
  ],
])("two rooms with the same bundles look the same to the others, although %s", async (_, instance, own, one, other) => {
  const [first, second] = [one, other].map((row) => allocate({ ...instance, valuations: [own, row] }));
  expect(first).not.toEqual(second);
  const replies = await repliesBeside(instance, own, one);
  expect(replies[7].body.explanation.agent).toBe("Ada");
  expect(await repliesBeside(instance, own, other)).toEqual(replies);
});

test("nothing is logged, whether a request is served or refused", async () => {
  const { organiser, agents } = await open(estate, appraisals);
  await agents[0].put([4_711, "secret", 0, 0]);
  await agents[0].divide();
  await organiser.divide();
  await agents[0].get();
  await organiser.erase();
  expect(logs).toEqual([]);
});
