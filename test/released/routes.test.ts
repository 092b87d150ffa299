import { expect, test } from "vitest";
import { useEdge } from "../worker/edge.js";
import { EDGE_LIMITS } from "./offers.js";

const edge = useEdge();
const status = async (...request) => (await edge.call(...request)).status;
const instance = { valuations: [[1], [2]] };

test("the routes of 2c1c11b remain", async () => {
  expect(await status("GET", "/v1/health")).toBe(200);
  expect(await status("POST", "/v1/allocate", instance)).toBe(200);
  expect(await status("POST", "/v1/allocate?agents=2&dtype=i32", Int32Array.of(1, 2))).toBe(200);
  expect(await status("POST", "/v1/check", { instance, bundles: [] })).toBe(200);
  const session = await edge.session({ agents: 2 });
  expect(await status("PUT", `${session}/chunks/0`, Int32Array.of(1, 2))).toBe(200);
  expect(await status("GET", session)).toBe(200);
  expect(await status("GET", `${session}/result`)).toBe(200);
  expect(await status("DELETE", session)).toBe(204);
});

test("the parameters that the client of e534210 sends remain", async () => {
  const query = "agents=2&dtype=f64&method=market&engine=wasm&forecast=true";
  expect(await status("POST", `/v1/allocate?${query}`, Float64Array.of(1, 2, 0, 0, 1, 2))).toBe(200);
  expect(await status("POST", "/v1/allocate", { instance, options: { goal: "total" } })).toBe(200);
  const session = await edge.session({ agents: 2, method: "market", engine: "wasm", forecast: [1, 2, 0, 0] });
  expect(await status("PUT", `${session}/chunks/0?dtype=f64`, Float64Array.of(1, 2))).toBe(200);
});

test("the rooms' routes of e534210 remain", async () => {
  const { body } = await edge.call("POST", "/v1/rooms", { instance: { agents: ["Ada", "Ben"], items: ["Piano"] } });
  const room = `/v1/rooms/${body.id}`;
  const as = ({ key }) => ({ authorization: `Bearer ${key}` });
  for (const agent of body.agents) expect(await status("PUT", `${room}/values`, { values: [1] }, as(agent))).toBe(200);
  expect(await status("POST", `${room}/divide`, undefined, as(body))).toBe(200);
  expect(await status("GET", room, undefined, as(body.agents[0]))).toBe(200);
  expect(await status("DELETE", room, undefined, as(body))).toBe(204);
});

test("no limit of the edge shrinks", async () => {
  const health = await edge.health();
  for (const [part, limits] of Object.entries(EDGE_LIMITS))
    for (const [name, limit] of Object.entries(limits)) expect(health[part][name], name).toBeGreaterThanOrEqual(limit);
});
