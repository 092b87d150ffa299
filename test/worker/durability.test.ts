import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { expectProblem, instanceOf, randomValues } from "./edge.js";
import { newFolder, start } from "./restarts.js";

const FIXTURES = fileURLToPath(new URL("fixtures/format-1", import.meta.url));

test("a session survives the runtime being killed between chunks and in the middle of one", async () => {
  const persist = newFolder();
  const agents = 300;
  const values = randomValues(agents, 3_000);
  const chunk = (k) => values.subarray(k * agents * 1_000, (k + 1) * agents * 1_000);

  let edge = await start({ persist });
  const session = await edge.session({ agents });
  const put = async (k) => (await edge.call("PUT", `${session}/chunks/${k}`, chunk(k))).body;
  await put(0);
  await edge.kill();

  edge = await start({ persist });
  expect(await put(1)).toMatchObject({ chunks: 2, items: 2_000 });
  const request = edge.begin("PUT", `${session}/chunks/2`);
  await request.write(chunk(2).subarray(0, agents * 700));
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(1e6);
  await edge.kill();
  expect(await request.reply).toHaveProperty("error");

  edge = await start({ persist });
  expect(await put(1)).toMatchObject({ chunks: 2, items: 2_000 });
  expect(await put(2)).toMatchObject({ chunks: 3, items: 3_000 });
  const { body } = await edge.call("GET", `${session}/result`);
  expect(body).toEqual(allocate(instanceOf(values, agents), { method: "market" }));
});

// These files are what format 1 wrote. Never write them again: a later format adds a folder of its own.
test("sessions stored in format 1 open, give the result that they gave then, and go on", async () => {
  const persist = newFolder();
  cpSync(FIXTURES, join(persist, "envy-graph-Session"), { recursive: true });
  const edge = await start({ persist });
  const sessions = JSON.parse(readFileSync(join(FIXTURES, "sessions.json"), "utf8"));
  expect(sessions).toHaveLength(4);
  for (const { name, id, settings, stored, next, bundles } of sessions) {
    const { agents, dtype, method = "stream" } = settings;
    const put = (k, values) =>
      edge.call("PUT", `/v1/sessions/${id}/chunks/${k}`, (dtype === "i32" ? Int32Array : Float64Array).from(values));
    const result = async () => (await edge.call("GET", `/v1/sessions/${id}/result`)).body;
    const instance = (values) => ({
      ...(agents.length && { agents }),
      ...instanceOf(Float64Array.from(values), agents.length ?? agents),
    });

    expect((await result()).bundles, name).toEqual(bundles);
    expect(isCompleteAndEF1(instance(stored.flat()), { bundles }), name).toBe(true);
    expect((await put(0, stored[0])).status, name).toBe(200);
    await put(stored.length, next);
    const whole = instance([...stored.flat(), ...next]);
    const expected = allocate(whole, { method });
    // Format 1 kept the sum that bounds the welfare only for goods with exact values.
    const isKnown = stored.flat().every((value) => value >= 0 && Number(value.toFixed(2)) === value);
    if (!isKnown) expected.welfare.bounds = { nash: null, total: null };
    expect(await result(), name).toEqual(expected);
    expect(isCompleteAndEF1(whole, await result()), name).toBe(true);
  }
});

/** Format 2's sessions were stored to last a day. In a copy, one digit of that time puts it off by centuries. */
function postponeExpiry(folder) {
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".sqlite"))) {
    const bytes = readFileSync(join(folder, file), "latin1");
    writeFileSync(join(folder, file), bytes.replaceAll('"expires":1', '"expires":8'), "latin1");
  }
}

test("sessions stored in format 2 open, give the result that they gave then, and go on as they would have", async () => {
  const persist = newFolder();
  const fixtures = FIXTURES.replace(/1$/, "2");
  cpSync(fixtures, join(persist, "envy-graph-Session"), { recursive: true });
  postponeExpiry(join(persist, "envy-graph-Session"));
  const edge = await start({ persist });
  const sessions = JSON.parse(readFileSync(join(fixtures, "sessions.json"), "utf8"));
  expect(sessions).toHaveLength(4);
  for (const { name, id, settings, stored, next, bundles, later } of sessions) {
    const { agents, dtype } = settings;
    const result = async () => (await edge.call("GET", `/v1/sessions/${id}/result`)).body;
    expect((await result()).bundles, name).toEqual(bundles);
    const chunk = (dtype === "i32" ? Int32Array : Float64Array).from(next);
    await edge.call("PUT", `/v1/sessions/${id}/chunks/${stored.length}`, chunk);
    expect(await result(), name).toMatchObject({ bundles: later.bundles, welfare: { bounds: later.bounds } });
    const whole = instanceOf(Float64Array.from([...stored.flat(), ...next]), agents.length ?? agents);
    expect(isCompleteAndEF1({ ...(agents.length && { agents }), ...whole }, later), name).toBe(true);
  }
});

test("the alarm erases a session from the disk, with no request to prompt it", async () => {
  const persist = newFolder();
  const edge = await start({ persist, vars: { SESSION_SECONDS: 3 } });
  const session = await edge.session({ agents: ["Rumpelstiltskin"] });
  const { body: created } = await edge.call("GET", session);
  const { body: renewed } = await edge.call("PUT", `${session}/chunks/0`, Int32Array.of(1));
  expect(Date.parse(renewed.expires)).toBeGreaterThan(Date.parse(created.expires));
  const isOnDisk = () =>
    readdirSync(persist, { recursive: true })
      .filter((file) => file.includes(created.id))
      .some((file) => readFileSync(join(persist, file)).includes("Rumpelstiltskin"));
  expect(isOnDisk()).toBe(true);
  await expect.poll(isOnDisk, { timeout: 30_000 }).toBe(false);
  expect(Date.now()).toBeGreaterThanOrEqual(Date.parse(renewed.expires));
  expectProblem(await edge.call("GET", session), 404, "not_found", /expired/);
});
