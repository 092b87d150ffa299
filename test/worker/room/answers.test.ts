import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { isCompleteAndEF1 } from "../../support/oracle.js";
import { verdictOn } from "../../support/rules-oracle.js";
import { expectProblem, useEdge } from "../edge.js";
import { appraisals, bearer, estate, openRoom, withoutValues } from "./rooms.js";

const edge = useEdge();
const named = (count, noun) => Array.from({ length: count }, (_, at) => `${noun} ${at + 1}`);
const keptApart = (first) => ({ agents: [`Person ${first}`, `Person ${first + 1}`], per: "item", max: 1 });
const create = (setup) => edge.call("POST", "/v1/rooms", setup);

test("the last answer counts, the bundles are the SDK's, and then nothing changes", async () => {
  const { organiser, agents } = await openRoom(edge, { instance: estate }, appraisals.toReversed());
  await agents[0].put(appraisals[0]);
  await agents[2].put(appraisals[2]);
  const replies = await Promise.all([organiser.divide(), organiser.divide()]);
  const [done, repeated] = replies.sort((one, other) => one.status - other.status);
  const instance = { ...estate, valuations: appraisals };
  expect(done.body.bundles).toEqual(withoutValues(allocate(instance)));
  expect(isCompleteAndEF1(instance, done.body)).toBe(true);
  expectProblem(repeated, 409, "divided", /only once/);
  expectProblem(await agents[0].put([1, 1, 1, 1]), 409, "divided", /no longer change/);
  expect(await agents[0].see()).toMatchObject({ values: appraisals[0], bundles: done.body.bundles });
});

test("an answer that is still arriving when the room is divided is refused, and never acknowledged in vain", async () => {
  const { id, organiser, agents } = await openRoom(edge, { instance: estate }, appraisals);
  const headers = { "content-type": "application/json", ...bearer(agents[0].key) };
  const late = edge.begin("PUT", `/v1/rooms/${id}/values`, headers);
  await late.write(Buffer.from('{ "values": [1, 2,'));
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(0);
  await organiser.divide();
  await late.write(Buffer.from(" 3, 4] }"));
  late.end();
  expectProblem(await late.reply, 409, "divided", /no longer change/);
  expect((await agents[0].see()).values).toEqual(appraisals[0]);
  expect(await edge.held()).toBe(0);
});

test("values may come by name, whatever the names are, and a missing one is 0", async () => {
  const instance = { agents: ["constructor", "__proto__"], items: ["__proto__", "toString", "7"] };
  const { organiser, agents } = await openRoom(edge, { instance }, [
    JSON.parse('{ "__proto__": 5 }'),
    { 7: 2, toString: 1 },
  ]);
  expect(JSON.stringify((await agents[0].see()).values)).toBe('{"7":0,"__proto__":5,"toString":0}');
  expect((await organiser.divide()).body.bundles).toEqual([
    { agent: "constructor", items: ["__proto__"] },
    { agent: "__proto__", items: ["toString", "7"] },
  ]);
});

test.each([
  [{}, [1, 2, 3], "invalid_value", /3 numbers, but the room has 4 items/],
  [{}, [1, "2", 3, 4], "invalid_value", /"Boat" is "2"/],
  [{}, [1, null, 3, 4], "invalid_value", /"Boat" is null/],
  [{}, [1, 2, 3, -2e12], "invalid_value", /"Ring".*trillion/],
  [{}, { Yacht: 1 }, "unknown_id", /"Yacht"/],
  [{}, undefined, "invalid_value", /values is missing/],
  [{ points: 4 }, [1, 1, 1, 0], "invalid_value", /sum to 3.*exactly 4/],
  [{ points: 4 }, [1, 1, 1, 2], "invalid_value", /sum to 5/],
  [{ points: 4 }, [5, -1, 0, 0], "invalid_value", /"Boat" is -1/],
  [{ scale: ["No", "Yes"] }, [0, 1, 2, 0], "invalid_value", /"Clock" is 2.*0 to 1/],
  [{ instance: { ...estate, meaning: "rank" } }, [1, 2, 5, 0], "invalid_value", /"Clock" is 5.*rank from 1 to 4/],
  [{ instance: { ...estate, meaning: "cost" } }, [1, -2, 3, 0], "invalid_value", /"Boat" is -2/],
])("in a room with %j, the values %j are refused and the earlier answer stays", async (setup, values, code, detail) => {
  const { agents } = await openRoom(edge, { instance: estate, ...setup }, [[1, 1, 1, 1]]);
  expectProblem(await agents[0].put(values), 422, code, detail);
  expect((await agents[0].see()).values).toEqual([1, 1, 1, 1]);
});

test("points may be spread in decimals", async () => {
  const { agents } = await openRoom(edge, { instance: estate, points: 1 });
  expect((await agents[0].put([0.1, 0.2, 0.3, 0.4 - 1e-16])).status).toBe(200);
});

test("going ahead without somebody takes their name, and they keep a share", async () => {
  const { organiser, agents } = await openRoom(edge, { instance: estate });
  expectProblem(await organiser.divide({ without: estate.agents }), 409, "unanswered", /Nobody has answered/);
  await agents[0].put(appraisals[0]);
  expectProblem(await organiser.divide(), 409, "unanswered", /"Ben" and "Cy" have not answered/);
  expect((await organiser.divide({ without: ["Ben"], leaveOut: true })).body.missing).toEqual(["Cy"]);
  expectProblem(await organiser.divide({ without: ["Ben", "Si"] }), 422, "unknown_id", /"Si"/);
  expect((await organiser.see()).state).toBe("open");

  // Ben's answer comes in while the organiser makes up their mind.
  await agents[1].put(appraisals[1]);
  const { body } = await organiser.divide({ without: ["Ben", "Cy"] });
  expect(body.bundles).toEqual(
    withoutValues(
      allocate({ ...estate, valuations: [appraisals[0], appraisals[1], [1, 1, 1, 1]] }, { seed: body.draw.seed }),
    ),
  );
  expect(await agents[2].see()).toEqual({ ...body, agent: "Cy" });
});

test("somebody who is left out gets no bundle, and the others are told of those who took part", async () => {
  const instance = { ...estate, forbidden: { Ada: ["Ring"], Cy: ["Boat"] } };
  const { organiser, agents } = await openRoom(edge, { instance }, [undefined, appraisals[1], appraisals[2]]);
  const { body } = await organiser.divide({ without: ["Ada"], leaveOut: true });
  const rest = { ...estate, agents: ["Ben", "Cy"], forbidden: { Cy: ["Boat"] }, valuations: appraisals.slice(1) };
  expect(body.bundles).toEqual(withoutValues(allocate(rest)));
  expect((await agents[1].see()).explanation).toMatchObject({ agent: "Ben", fairShare: 5_530 });
  expect(await agents[0].see()).toEqual({ ...body, agent: "Ada" });
});

test("somebody who is promised an item cannot be left out, and another goes with their own rules", async () => {
  const rules = { assigned: { Ben: ["Ring"] }, cash: 900 };
  const categories = { large: { items: ["Piano", "Boat"], cap: 2 } };
  const instance = {
    ...estate,
    ...rules,
    weights: { Ada: 2, Cy: 0.5 },
    loads: { agents: { Ada: { max: 1 }, Cy: { min: 2 } } },
    categories: { large: { ...categories.large, caps: { Ada: 1 } } },
  };
  const { organiser, agents } = await openRoom(edge, { instance }, [undefined, undefined, appraisals[2]]);
  const choice = { without: ["Ada", "Ben"], leaveOut: true };
  expectProblem(await organiser.divide(choice), 422, "infeasible", /"Ben" is promised "Ring"/);
  await agents[1].put(appraisals[1]);
  const rest = {
    ...estate,
    ...rules,
    agents: ["Ben", "Cy"],
    weights: { Cy: 0.5 },
    loads: { agents: { Cy: { min: 2 } } },
  };
  const { body } = await organiser.divide(choice);
  const result = allocate({ ...rest, categories, valuations: appraisals.slice(1) }, { seed: body.draw.seed });
  expect(body).toMatchObject({
    bundles: withoutValues(result),
    transfers: result.transfers,
  });
});

test("a rent is split by the room's goal, and everybody sees the payments and the spare room", async () => {
  const instance = { ...estate, loads: { min: 1, max: 1 }, seats: { max: 1 }, cash: -2_400 };
  const { organiser, agents } = await openRoom(edge, { instance, goal: "total" }, appraisals);
  await organiser.divide();
  const view = await agents[1].see();
  const whole = { ...instance, valuations: appraisals };
  expect(view.bundles).toEqual(withoutValues(allocate(whole, { goal: "total" })));
  expect(verdictOn(whole, view)).toMatchObject({ breaches: [], envyFree: true });
  expect(view.spare).toEqual([{ item: "Ring", count: 1 }]);
});

test("somebody without whom the rules cannot be met is not left out, and the room stays open", async () => {
  const instance = { ...estate, forbidden: { Ben: ["Ring"], Cy: ["Ring"] } };
  const { organiser } = await openRoom(edge, { instance }, [undefined, appraisals[1], appraisals[2]]);
  expectProblem(await organiser.divide({ without: ["Ada"], leaveOut: true }), 422, "infeasible", /"Ring"/);
  expect((await organiser.divide({ without: ["Ada"] })).body.bundles[0].items).toContain("Ring");
});

test.each([
  [{ valuations: appraisals }, {}, "invalid_instance", /has valuations.*own values/],
  [{ budgets: { Ada: 5 } }, {}, "invalid_instance", /has budgets/],
  [{ groups: { all: estate.agents } }, {}, "unsupported", /groups/],
  [{ agents: undefined }, {}, "invalid_instance", /agents is missing/],
  [{ agents: [] }, {}, "invalid_instance", /no agents/],
  [{ agents: ["Ada", "Ada"] }, {}, "duplicate_name", /"Ada"/],
  [{ items: ["Piano", ""] }, {}, "invalid_instance", /items\[1\].*a name/],
  [{ forbiden: {} }, {}, "unknown_field", /"forbiden"/],
  [{ forbidden: { Di: ["Ring"] } }, {}, "unknown_id", /"Di"/],
  [{ forbidden: { Ada: ["Ring"], Ben: ["Ring"], Cy: ["Ring"] } }, {}, "infeasible", /"Ring"/],
  [{ categories: { all: { items: estate.items, cap: 1 } } }, {}, "infeasible", /"all"/],
  [{ loads: { max: 1 } }, {}, "infeasible", /4/],
  [{ seats: { min: 4, max: 4 } }, {}, "infeasible", /"Piano"/],
  [{}, { points: 0 }, "invalid_option", /points is 0/],
  [{ meaning: "rank" }, { points: 100 }, "invalid_option", /ranks/],
  [{ cash: 0 }, { points: 100 }, "invalid_option", /money/],
  [{}, { scale: ["Yes", "Yes"] }, "invalid_option", /all different/],
  [{}, { goal: "best" }, "invalid_option", /goal is "best"/],
  [{}, { method: "draft" }, "invalid_option", /method is "draft"/],
  [{}, { seed: "mine" }, "unknown_field", /"seed"/],
  [{}, { minChoices: 2 }, "invalid_option", /not ranks/],
  [{ meaning: "rank" }, { minChoices: 5 }, "invalid_option", /minChoices is 5.*1 to 4/],
  [{ quotas: { few: { max: 3 } } }, {}, "infeasible", /"few"/],
  [
    { quotas: { teams: { per: "item", min: 2, orNone: true } }, seats: { max: 3 } },
    { method: "lottery" },
    "unsupported",
    /teams/,
  ],
  [{ cash: -900, maxPayments: { Ada: 100, Ben: 100, Cy: 100 } }, {}, "infeasible", /900/],
  [{}, { labels: { Yacht: "Red" } }, "unknown_id", /"Yacht"/],
  [{}, { labels: { Boat: 7 } }, "invalid_instance", /labels\["Boat"\] is 7/],
  [{}, { title: 7 }, "invalid_instance", /title is 7/],
])("a room with %j and %j is refused before anybody answers", async (rules, settings, code, detail) => {
  const reply = await create({ instance: { ...estate, ...rules }, ...settings });
  expectProblem(reply, code === "invalid_option" ? 400 : 422, code, detail);
});

test.each([
  [{}, 1],
  [{ seats: { min: 3, max: 3 }, loads: { max: 8 } }, 3],
  [{ cash: 1_000 }, 1],
  [{ quotas: { apart: keptApart(1), again: keptApart(2) }, seats: { min: 2, max: 2 } }, 2],
])("a room of the largest stated size is divided with %j", async (rules, seats) => {
  const { rooms: most } = await edge.health();
  const instance = { agents: named(most.agents, "Person"), items: named(most.items, "Item"), ...rules };
  const { organiser, agents } = await openRoom(edge, { instance }, [instance.items.map((_, at) => at)]);
  const { body } = await organiser.divide({ without: instance.agents });
  expect(body.bundles.flatMap(({ items }) => items)).toHaveLength(seats * most.items);
  expect((await agents[0].see()).explanation.items).toEqual(body.bundles[0].items);
});

test("a room past any limit is refused", async () => {
  const { rooms: most } = await edge.health();
  for (const [past, detail] of [
    [{ agents: named(most.agents + 1, "Person") }, /201 agents in a room/],
    [{ items: named(most.items + 1, "Item") }, /501 items in a room/],
    [{ copies: { Ring: most.units } }, /copies and seats in a room/],
    [{ copies: { Ring: 1e9 } }, /Make the room smaller/],
    [{ items: ["x".repeat(most.nameCharacters + 1)] }, /characters in items\[0\]/],
  ])
    expectProblem(await create({ instance: { ...estate, ...past } }), 422, "too_large", detail);
  expectProblem(await create({ instance: estate, note: "x".repeat(most.bodyBytes) }), 413, "too_large", /bytes/);
  expect(await edge.held()).toBe(0);
});

test("a key that is used too often is refused for a while, and the others are not", async () => {
  const { requestsPerMinute } = (await edge.health()).rooms;
  const { organiser, agents } = await openRoom(edge, { instance: estate });
  // Twice the limit, since a minute may end among them.
  const replies = await Promise.all(Array.from({ length: 2 * requestsPerMinute + 1 }, agents[0].get));
  const refused = replies.find(({ status }) => status !== 200);
  expectProblem(refused, 429, "rate_limited", /Wait/);
  expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);
  expect(replies.filter(({ status }) => status === 200).length).toBeGreaterThanOrEqual(requestsPerMinute);
  for (const other of [organiser, agents[1]]) expect((await other.get()).status).toBe(200);
});
