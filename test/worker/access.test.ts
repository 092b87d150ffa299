import { expect, onTestFinished, test, vi } from "vitest";
import { problemReply } from "../../worker/http/problem.js";
import { expectProblem, openEdge, useEdge } from "./edge.js";

const logs = [];
const edge = useEdge({
  vars: { TOKEN: "sesame", CORS_ORIGINS: "https://one.example, https://two.example/" },
  onLog: (text) => logs.push(text),
});
const small = { valuations: [[1], [2]] };
const bearer = (token) => ({ authorization: `Bearer ${token}` });

test("with a token set, every route but health and the description asks for it", async () => {
  const operations = Object.entries(edge.description.paths).flatMap(([route, item]) =>
    Object.keys(item).flatMap((method) => (method === "parameters" ? [] : [[method.toUpperCase(), route]])),
  );
  const open = [];
  for (const [method, route] of operations) {
    const { status } = await edge.call(method, route.replace(/{\w+}/g, "0"));
    // A room's routes ask for a key of that room instead.
    if (status !== 401 && !route.startsWith("/v1/rooms/")) open.push(route);
  }
  expect(open).toEqual(["/v1/health", "/v1/openapi.json"]);
  expect((await edge.health()).needsToken).toBe(true);
});

test("only the whole token will do", async () => {
  for (const token of ["sesam", "sesame2", "SESAME"]) {
    const reply = await edge.call("POST", "/v1/allocate", small, bearer(token));
    expectProblem(reply, 401, "unauthorized", /token is wrong/);
    expect(reply.headers.get("www-authenticate")).toBe("Bearer");
  }
  expect((await edge.call("POST", "/v1/allocate", small, bearer("sesame"))).status).toBe(200);
});

test("only the listed origins may read replies, errors and sessions included, and a preflight needs no token", async () => {
  const allowed = async (origin, method, path, body?, headers?) =>
    (await edge.call(method, path, body, { origin, ...headers })).headers.get("access-control-allow-origin");
  for (const [origin, expected] of [
    ["https://two.example", "https://two.example"],
    ["https://two.example.net", null],
  ]) {
    expect(await allowed(origin, "OPTIONS", "/v1/allocate")).toBe(expected);
    expect(await allowed(origin, "POST", "/v1/allocate", small)).toBe(expected);
    expect(await allowed(origin, "POST", "/v1/sessions", { agents: 2, dtype: "i32" }, bearer("sesame"))).toBe(expected);
  }
});

test("nothing is logged of a request, whether it is served, refused or broken off", async () => {
  const send = (...request) => edge.call(...request, bearer("sesame"));
  await send("POST", "/v1/allocate", small);
  await send("POST", "/v1/allocate", { valuations: [["secret"]] });
  const { body } = await send("POST", "/v1/sessions", { agents: 2, dtype: "f64" });
  await send("PUT", `/v1/sessions/${body.id}/chunks/0`, new Float64Array(1e6).fill(Number.NaN));
  await send("PUT", `/v1/sessions/${body.id}/chunks/7`, new Float64Array(1e6));
  const request = edge.begin("POST", "/v1/allocate?agents=1&dtype=i32", bearer("sesame"));
  await request.write(Int32Array.of(1));
  await expect.poll(edge.held, { timeout: 20_000 }).toBeGreaterThan(0);
  request.breakOff();
  await expect.poll(edge.held, { timeout: 20_000 }).toBe(0);
  expect(logs).toEqual([]);
});

test("an unforeseen error logs its stack without its message, and the reply has neither", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const reply = problemReply(new RangeError("Ann values the piano at 4711"));
  expect(reply.status).toBe(500);
  expect(await reply.text()).not.toMatch(/4711|access\.test/);
  expect(log.mock.calls.join()).toMatch(/RangeError.*access\.test/s);
  expect(log.mock.calls.join()).not.toMatch(/piano/);
});

test("past the rate limit, the answer is 429 with Retry-After, and health still answers", async () => {
  const limited = await openEdge({ rateLimit: 2 });
  onTestFinished(limited.close);
  // Five, since the limit's period may end among them.
  const replies = await Promise.all([1, 2, 3, 4, 5].map(() => limited.call("POST", "/v1/allocate", small)));
  const refused = replies.find(({ status }) => status !== 200);
  expectProblem(refused, 429, "rate_limited", /Wait/);
  expect(refused.headers.get("retry-after")).toBe("60");
  expect(replies.filter(({ status }) => status === 200).length).toBeGreaterThanOrEqual(2);
  expect((await limited.health()).status).toBe("ok");
});
