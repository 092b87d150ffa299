// What may change while a room is open: its keys, its agents and their answers.

import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { expectProblem, useEdge } from "../edge.js";
import { appraisals, bearer, estate, holderOf, openRoom, withoutValues } from "./rooms.js";

const edge = useEdge();

test("a replaced key is dead, and what was sent with it counts but is never shown", async () => {
  const { id, organiser, agents } = await openRoom(edge, { instance: estate }, appraisals);
  const { status, body } = await organiser.replaceKey("Ben");
  expect({ status, body }).toEqual({
    status: 201,
    body: { agent: "Ben", key: expect.stringMatching(/^[0-9a-f]{48}$/) },
  });
  expectProblem(await agents[1].get(), 401, "unauthorized", /replaced/);
  expectProblem(await agents[1].put([1, 1, 1, 1]), 401, "unauthorized", /replaced/);

  const ben = holderOf(edge, id, body.key);
  const open = await organiser.see();
  expect(open).toMatchObject({ answered: estate.agents, replaced: { Ben: 1 } });
  expect(await ben.see()).toEqual({ ...open, agent: "Ben" });
  const divided = (await organiser.divide()).body;
  expect(divided.bundles).toEqual(withoutValues(allocate({ ...estate, valuations: appraisals })));
  expect(await ben.see()).toEqual({ ...divided, agent: "Ben" });

  const ada = holderOf(edge, id, (await organiser.replaceKey("Ada")).body.key);
  expect(await ada.see()).toEqual({ ...divided, replaced: { Ada: 1, Ben: 1 }, agent: "Ada" });
  expect((await agents[2].see()).values).toEqual(appraisals[2]);
});

test("a new key answers afresh, whatever it says that it replaces", async () => {
  const { id, organiser } = await openRoom(edge, { instance: estate }, appraisals);
  for (const replaces of [appraisals[0], [9, 9, 9, 9], null]) {
    const ada = holderOf(edge, id, (await organiser.replaceKey("Ada")).body.key);
    expect((await ada.put([1, 2, 3, 4], { replaces })).body.values).toEqual([1, 2, 3, 4]);
  }
});

test("an answer that is still arriving when its key is replaced is refused", async () => {
  const { id, organiser, agents } = await openRoom(edge, { instance: estate });
  const headers = { "content-type": "application/json", ...bearer(agents[0].key) };
  const late = edge.begin("PUT", `/v1/rooms/${id}/values`, headers);
  await late.write(Buffer.from('{ "values": [1, 2,'));
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(0);
  await organiser.replaceKey("Ada");
  await late.write(Buffer.from(" 3, 4] }"));
  late.end();
  expectProblem(await late.reply, 401, "unauthorized", /replaced/);
  expect((await organiser.see()).answered).toEqual([]);
});

test("a latecomer is waited for and takes part, and the others' keys and answers stay", async () => {
  const { id, organiser, agents } = await openRoom(edge, { instance: estate }, appraisals);
  const { status, body } = await organiser.add("Di", { weight: 2 });
  expect({ status, body }).toEqual({ status: 201, body: { agent: "Di", key: expect.any(String) } });
  expect((await organiser.divide()).body.missing).toEqual(["Di"]);
  await holderOf(edge, id, body.key).put([5, 5, 5, 900]);
  const { bundles, draw } = (await organiser.divide()).body;
  const grown = { ...estate, agents: [...estate.agents, "Di"], weights: { Di: 2 } };
  const valuations = [...appraisals, [5, 5, 5, 900]];
  expect(bundles).toEqual(withoutValues(allocate({ ...grown, valuations }, { seed: draw.seed })));
  expect(await agents[0].see()).toMatchObject({ instance: grown, values: appraisals[0] });
  expectProblem(await organiser.add("Ed"), 409, "divided", /nobody can be added/);
});

test("a latecomer is refused if the name will not do, or the rules leave no place", async () => {
  const instance = { ...estate, loads: { min: 1, max: 1 }, seats: { max: 1 } };
  const { organiser } = await openRoom(edge, { instance });
  expectProblem(await organiser.add("Ada"), 422, "duplicate_name", /"Ada" is in the room/);
  for (const name of ["", 3, undefined]) expectProblem(await organiser.add(name), 422, "invalid_instance", /^agent is/);
  expectProblem(await organiser.add("Di", { weight: -1 }), 422, "invalid_value", /-1/);
  const replies = await Promise.all([organiser.add("Di"), organiser.add("Ed")]);
  const [added, refused] = replies.sort((one, other) => one.status - other.status);
  expectProblem(refused, 422, "infeasible", /5/);
  expect((await organiser.see()).instance).toEqual({ ...instance, agents: [...estate.agents, added.body.agent] });
  expectProblem(await organiser.add("Flo", { maxSeats: 0 }), 400, "invalid_option", /at least the room's 1/);
  expectProblem(await organiser.add("Flo", { minLoad: 2 }), 400, "invalid_option", /at most the room's 1/);
  expectProblem(await organiser.add("Flo", { maxSeats: "2" }), 422, "invalid_instance", /"2"/);
  expect((await organiser.add("Flo", { maxSeats: 2 })).status).toBe(201);
  expect((await organiser.see()).instance.seats).toEqual({ max: 2 });
});

test("an answer that says which it replaces does not overwrite another, and may be sent twice", async () => {
  const [ada] = (await openRoom(edge, { instance: estate })).agents;
  const [first, second, third] = appraisals;
  for (const _ of [1, 2]) expect((await ada.put(first, { replaces: null })).status).toBe(200);
  for (const replaces of [null, third])
    expectProblem(await ada.put(second, { replaces }), 409, "answer_conflict", /Another answer/);
  expect((await ada.see()).values).toEqual(first);
  expect((await ada.put({ Boat: 2 }, { replaces: first })).status).toBe(200);
  expect((await ada.put(third, { replaces: { Boat: 2 } })).body.values).toEqual(third);
});

test("a ranking needs the least number of choices, among the items that its owner may get", async () => {
  const instance = { ...estate, meaning: "rank", forbidden: { Ada: ["Piano"], Ben: ["Piano", "Boat"] } };
  const [ada, ben] = (await openRoom(edge, { instance, minChoices: 3 })).agents;
  expectProblem(await ada.put([1, 2, 3, 0]), 422, "invalid_value", /rank 2 items. Rank at least 3/);
  expect((await ada.put([0, 1, 2, 3])).status).toBe(200);
  expect((await ben.put([0, 0, 2, 1])).status).toBe(200);
});
