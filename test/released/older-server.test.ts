// Today's client against what a server of 2c1c11b takes and gives, played by a relay before today's Worker.

import { expect, test } from "vitest";
import { allocate, createClient } from "../../sdk/index.js";
import { relayTo } from "../sdk/relay.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { instanceOf, randomValues, useEdge } from "../worker/edge.js";

const edge = useEdge();

const SETTINGS = ["agents", "dtype", "method", "engine", "trace", "order"];
const FIELDS = "agents items valuations matrix copies categories forbidden budgets synergies groups".split(" ");
const METHODS = [undefined, "auto", "classic", "draft", "stream"];
const RESULT = ["bundles", "procedure", "guarantee", "fairness", "optimal", "envy", "stats", "notices"];

async function olderClient() {
  const relay = await relayTo(edge, async (line, response, pass, _bytes, { url, headers, body }) => {
    const json = headers["content-type"] === "application/json" ? JSON.parse(body) : {};
    const settings = { ...Object.fromEntries(new URL(url, edge.url).searchParams), ...(json.options ?? json) };
    const refuse = (status, code) => response.writeHead(status).end(JSON.stringify({ code, detail: `It is ${code}.` }));
    if (Object.keys(settings).some((name) => !SETTINGS.includes(name))) return refuse(422, "unknown_field");
    if (Object.keys(json.instance ?? {}).some((name) => !FIELDS.includes(name))) return refuse(422, "unknown_field");
    if (!METHODS.includes(settings.method)) return refuse(400, "invalid_option");
    if (!/allocate|result/.test(line)) return false;
    const result = await (await pass()).json();
    const older = Object.fromEntries(RESULT.map((name) => [name, result[name]]));
    return response.end(JSON.stringify({ ...older, welfare: { ...result.welfare, bounds: undefined } }));
  });
  return { client: createClient(relay.edge), lines: relay.lines };
}

const fellBack = { procedure: "stream", notices: [expect.stringContaining("older release")] };

test.each([
  ["one request", 20_000, "POST allocate"],
  ["a session", 450_000, "POST sessions"],
])("a large table in %s falls back to stream, and says so", async (_, items, opening) => {
  const { client, lines } = await olderClient();
  const agents = items > 1e5 ? 20 : 60;
  const result = await client.allocate(instanceOf(randomValues(agents, items), agents), { where: "edge" });
  expect(result).toMatchObject({ ...fellBack, fairness: { ef1: true, complete: true } });
  expect(result.welfare.bounds).toEqual({ nash: null, total: null });
  expect(lines.slice(0, 2)).toEqual([opening, opening]);
});

test("a stream falls back too, unless the caller asked for the market", async () => {
  const { client } = await olderClient();
  const values = randomValues(3, 50);
  const stream = { agents: 3, items: [values] };
  const { bundles } = allocate(instanceOf(values, 3), { method: "stream" });
  expect(await client.allocateStream(stream)).toMatchObject({ ...fellBack, bundles });
  await expect(client.allocateStream(stream, { method: "market" })).rejects.toMatchObject({ code: "invalid_option" });
});

test.each([{}, { forbidden: { Ann: ["Car"] } }])("no newer option is sent unasked, with %j", async (rules) => {
  const { client, lines } = await olderClient();
  const instance = { valuations: { Bo: { Piano: 5, Car: 3 }, Ann: { Piano: 5, Car: 3 } }, ...rules };
  const result = await client.allocate(instance, { where: "edge" });
  expect(isCompleteAndEF1(instance, result)).toBe(true);
  expect(lines).toEqual(["POST allocate"]);
  expect(result.messages.map(({ code }) => code)).toContain(result.draw ? "draw_decided" : "older_server");
});

test.each([
  [{}, { goal: "least" }],
  [{}, { method: "lottery" }],
  [{ forbidden: { 0: [0] } }, { seed: 1 }],
  [{ quotas: { few: { agents: [0], max: 1 } } }, {}],
  [{ cash: 0, maxPayments: { 0: 1 } }, {}],
  [{ previous: { 0: [1] } }, { moves: 1 }],
])("%j with %j is refused for the server's age, never ignored", async (rules, options) => {
  const { client } = await olderClient();
  const call = client.allocate(
    {
      valuations: [
        [1, 2],
        [2, 1],
      ],
      ...rules,
    },
    { ...options, where: "edge" },
  );
  await expect(call).rejects.toThrow(/older release. Update it, or use where: "worker"/);
});
