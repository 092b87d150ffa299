import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { verdictOn } from "../../support/rules-oracle.js";
import { expectProblem } from "../edge.js";
import { newFolder, start } from "../restarts.js";
import { appraisals, estate, holdersOf, openRoom, withoutValues } from "./rooms.js";

const FIXTURES = fileURLToPath(new URL("fixtures/format-1", import.meta.url));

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

// These files are what format 1 wrote. Never write them again: a later format adds a folder of its own.
test("rooms stored in format 1 open with their keys, show what they showed then, and go on", async () => {
  const persist = newFolder();
  cpSync(FIXTURES, join(persist, "envy-graph-Room"), { recursive: true });
  const edge = await start({ persist });
  const rooms = JSON.parse(readFileSync(join(FIXTURES, "rooms.json"), "utf8"));
  expect(rooms.map(({ view }) => view.state)).toEqual(["open", "divided", "divided"]);
  for (const { created, view, values } of rooms) {
    const { organiser, agents } = holdersOf(edge, created);
    expect(await organiser.see()).toMatchObject(view);
    for (const [at, agent] of agents.entries()) {
      const own = await agent.see();
      expect(own.values).toEqual(values[at] ?? undefined);
      expect(own.explanation?.agent).toBe(view.bundles && own.values && own.agent);
    }
  }

  const { organiser, agents } = holdersOf(edge, rooms[0].created);
  await agents[2].put([10, 10, 40, 40]);
  const valuations = [rooms[0].values[0], Object.values(rooms[0].values[1]), [10, 10, 40, 40]];
  const verdict = verdictOn({ ...rooms[0].view.instance, valuations }, (await organiser.divide()).body);
  expect(verdict).toMatchObject({ breaches: [], complete: true, envyFree: true });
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
