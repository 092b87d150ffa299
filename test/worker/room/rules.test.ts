// The draw, and the rules and methods that a room hands on to the SDK.

import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { verdictOn } from "../../support/rules-oracle.js";
import { useEdge } from "../edge.js";
import { drawOf, openRoom, withoutValues } from "./rooms.js";

const edge = useEdge();

const pupils = {
  agents: ["Ada", "Ben", "Cy", "Di", "Ed", "Flo"],
  items: ["Kiln", "Loom", "Press"],
  meaning: "rank",
  loads: { min: 1, max: 1 },
  seats: { max: 4 },
};
const lists = [
  [1, 2, 3],
  [1, 2, 3],
  [1, 3, 2],
  [2, 1, 3],
  [1, 2, 0],
  [3, 1, 2],
];
const quotas = {
  teams: { per: "item", min: 2, orNone: true },
  apart: { agents: ["Ada", "Ben"], per: "item", max: 1 },
  together: { agents: ["Cy", "Di", "Flo"], per: "item", min: 3, orNone: true },
};

test("each room has a seed of its own, which nobody sees until it has decided a tie", async () => {
  const instance = { agents: ["Ada", "Ben"], items: ["Piano"] };
  const [seeds, winners] = [new Set(), new Set()];
  for (let run = 0; run < 30; run++) {
    const { created, organiser, agents } = await openRoom(edge, { instance }, [[1], [1]]);
    const before = JSON.stringify([created, await organiser.see(), await agents[0].see()]);
    const { draw, bundles } = (await organiser.divide()).body;
    expect(before).not.toContain(draw.seed);
    expect((await agents[1].see()).draw).toEqual(drawOf(draw.seed, instance.agents));
    expect(bundles).toContainEqual({ agent: draw.order[0], items: ["Piano"] });
    seeds.add(draw.seed);
    winners.add(draw.order[0]);
  }
  expect([seeds.size, winners.size]).toEqual([30, 2]);
});

test("in a lottery, those who did not answer pick last, and nobody is told who gave the same list", async () => {
  const instance = { ...pupils, seats: { max: 2 } };
  for (let run = 0; run < 5; run++) {
    const { organiser, agents } = await openRoom(edge, { instance, method: "lottery" }, lists.slice(0, 3));
    const { bundles } = (await organiser.divide({ without: ["Di", "Ed", "Flo"] })).body;
    expect(bundles.slice(0, 3).filter(({ items }) => items[0] === "Kiln")).toHaveLength(2);
    for (const agent of agents.slice(0, 3)) expect((await agent.see()).explanation.lostDrawTo).toBeUndefined();
  }
});

test.each([
  [{ quotas }, {}],
  [{ seats: { max: 2 } }, { method: "lottery" }],
  [{ seats: { max: 2 } }, { goal: "least" }],
  [{ meaning: "worth", seats: { max: 2 }, cash: -60, maxPayments: { Ada: 5 } }, {}],
])("a room with %j and %j gives what the SDK gives with its seed", async (rules, options) => {
  const instance = { ...pupils, ...rules };
  const { organiser, agents } = await openRoom(edge, { instance, ...options }, lists);
  await organiser.divide();
  const view = await agents[0].see();
  const whole = { ...instance, valuations: lists };
  const result = allocate(whole, { ...options, seed: view.draw.seed });
  expect([view.bundles, view.closed]).toEqual([withoutValues(result), result.closed]);
  expect(verdictOn(whole, view).breaches).toEqual([]);
  expect(view.explanation.items).toEqual(view.bundles[0].items);
});

test("when somebody is left out, those who were to be with them stay together", async () => {
  const instance = { ...pupils, quotas: { apart: quotas.apart, together: quotas.together } };
  const { organiser, agents } = await openRoom(edge, { instance }, lists.slice(0, 5));
  const { bundles } = (await organiser.divide({ without: ["Flo"], leaveOut: true })).body;
  const [ada, ben, cy, di] = bundles.map(({ items }) => items[0]);
  expect([ada === ben, cy === di, bundles.length]).toEqual([false, true, 5]);
  expect((await agents[2].see()).explanation.items).toEqual([cy]);
});
