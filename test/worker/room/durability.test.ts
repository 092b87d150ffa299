import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { verdictOn } from "../../support/rules-oracle.js";
import { expectProblem } from "../edge.js";
import { newFolder, start } from "../restarts.js";
import { appraisals, drawOf, estate, holdersOf, openRoom, withoutValues } from "./rooms.js";

const isOnDisk = (folder, id, text) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.includes(id))
    .some((file) => readFileSync(join(folder, file)).includes(text));

test("acknowledged answers and the division survive the runtime being killed", async () => {
  const persist = newFolder();
  let edge = await start({ persist });
  const { created } = await openRoom(edge, { instance: estate }, [[1, 1, 1, 1], appraisals[1]]);
  const restart = async () => {
    await edge.kill();
    edge = await start({ persist });
    return holdersOf(edge, created);
  };
  await holdersOf(edge, created).agents[0].put(appraisals[0]);

  let room = await restart();
  expect(await room.agents[0].see()).toMatchObject({ answered: ["Ada", "Ben"], values: appraisals[0] });
  await room.agents[2].put(appraisals[2]);
  const { body } = await room.organiser.divide();
  expect(body.bundles).toEqual(withoutValues(allocate({ ...estate, valuations: appraisals })));

  room = await restart();
  expect(await room.organiser.see()).toEqual(body);
  expectProblem(await room.organiser.divide(), 409, "divided", /only once/);
});

// These files are what each format wrote. Never write them again: a later format adds a folder of its own.
async function openStored(format) {
  const fixtures = fileURLToPath(new URL(`fixtures/format-${format}`, import.meta.url));
  const persist = newFolder();
  cpSync(fixtures, join(persist, "envy-graph-Room"), { recursive: true });
  const edge = await start({ persist });
  const rooms = JSON.parse(readFileSync(join(fixtures, "rooms.json"), "utf8"));
  for (const { created, view, values } of rooms) {
    const { organiser, agents } = holdersOf(edge, created);
    expect(await organiser.see()).toEqual(view);
    for (const [at, agent] of agents.entries()) {
      const own = await agent.see();
      expect(own.values).toEqual(values[at] ?? undefined);
      expect(own.explanation?.agent).toBe(view.bundles && own.values && own.agent);
    }
  }
  return rooms.map((room) => ({ ...room, ...holdersOf(edge, room.created) }));
}

test("rooms stored in format 1 open with their keys, show what they showed then, and go on", async () => {
  const rooms = await openStored(1);
  expect(rooms.map(({ view }) => view.state)).toEqual(["open", "divided", "divided"]);
  const [{ organiser, agents, view, values }, divided] = rooms;
  await agents[2].put([10, 10, 40, 40]);
  const valuations = [values[0], Object.values(values[1]), [10, 10, 40, 40]];
  const { body } = await organiser.divide();
  expect(verdictOn({ ...view.instance, valuations }, body)).toMatchObject({
    breaches: [],
    complete: true,
    envyFree: true,
  });
  expect(body.draw).toEqual(drawOf(body.draw.seed, view.instance.agents));
  expect((await divided.organiser.replaceKey("Ada")).status).toBe(201);
  expect(await divided.organiser.see()).toEqual({ ...divided.view, replaced: { Ada: 1 } });
});

test("rooms stored in format 2 do too, and an open one keeps the seed that it was made with", async () => {
  const [open, divided] = await openStored(2);
  expect([open.view.replaced, divided.view.draw.order.length]).toEqual([{ Ben: 1 }, 3]);
  const { draw, bundles } = (await open.organiser.divide({ without: ["Di"] })).body;
  expect(draw.seed).toBe(open.seed);
  // Ben's answer is sealed, and still counts.
  expect(bundles).toContainEqual({ agent: "Ben", items: ["Boat"] });
});

test("the disk holds no key, and nothing of a room that is erased", async () => {
  const persist = newFolder();
  const { id, organiser, agents } = await openRoom(await start({ persist }), { instance: estate }, appraisals);
  const row = JSON.stringify(appraisals[0]);
  expect(isOnDisk(persist, id, row)).toBe(true);
  for (const { key } of [organiser, ...agents]) {
    expect(isOnDisk(persist, id, key)).toBe(false);
    expect(isOnDisk(persist, id, Buffer.from(key, "hex"))).toBe(false);
  }
  await organiser.erase();
  await expect
    .poll(() => isOnDisk(persist, id, row) || isOnDisk(persist, id, "Piano"), { timeout: 30_000 })
    .toBe(false);
});

test("dividing starts a room's time afresh, and then the alarm erases it with no request to prompt it", async () => {
  const persist = newFolder();
  const edge = await start({ persist, vars: { ROOM_SECONDS: 5 } });
  const { id, created, organiser } = await openRoom(edge, { instance: { agents: ["Ada"], items: ["Piano"] } }, [[1]]);
  const { expires } = (await organiser.divide()).body;
  expect(Date.parse(expires)).toBeGreaterThan(Date.parse(created.expires));
  expect(isOnDisk(persist, id, "Piano")).toBe(true);
  await expect.poll(() => isOnDisk(persist, id, "Piano"), { timeout: 30_000 }).toBe(false);
  expect(Date.now()).toBeGreaterThanOrEqual(Date.parse(expires));
  expectProblem(await organiser.get(), 404, "not_found", /expired/);
});
