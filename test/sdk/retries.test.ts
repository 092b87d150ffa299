// Slow links and failing servers. The relay moves the clock, so no test waits for what it pretends.

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { allocate, createClient } from "../../sdk/index.js";
import { instanceOf, randomValues, useEdge } from "../worker/edge.js";
import { LIMIT_PAGE, relayTo } from "./relay.js";

const edge = useEdge();
const small = { valuations: [[1], [2]] };
const options = { method: "stream" };
const megabytes = (count) => instanceOf(randomValues(100, 2_500 * count), 100);
const atEdge = ({ edge }, instance, hooks = {}) =>
  createClient(edge).allocate(instance, { ...options, ...hooks, where: "edge" });
const pass = (milliseconds) => vi.setSystemTime(Date.now() + milliseconds);
const problem = (code) => JSON.stringify({ code, detail: `It is ${code}.` });

beforeEach(() => vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test.each([
  [503, {}, LIMIT_PAGE],
  [503, { "retry-after": "0.01" }, "error code: 1102"],
  [503, {}, ""],
])(
  "a limit page (%i, %j) is tried three times, however slow the link, and the cause is named",
  async (status, headers, page) => {
    const relay = await relayTo(edge, (_, response) => {
      pass(20_000);
      return response.writeHead(status, headers).end(page);
    });
    const error = await atEdge(relay, megabytes(2)).catch((error) => error);
    expect(error).toMatchObject({
      code: "unreachable",
      message: expect.stringMatching(/limit of CPU time.*paid plan/),
    });
    expect(error.message).not.toMatch(/address/);
    expect(relay.lines).toEqual(["POST allocate", "POST allocate", "POST allocate"]);
  },
);

test.each(["overloaded", "internal"])("the problem %s is not tried again", async (code) => {
  const relay = await relayTo(edge, (_, response) => response.writeHead(503).end(problem(code)));
  await expect(atEdge(relay, small)).rejects.toMatchObject({ code });
  expect(relay.lines).toHaveLength(1);
});

test("the time that the tries take counts towards giving up", async () => {
  const relay = await relayTo(edge, (_, response) => {
    pass(35_000);
    return response.writeHead(503).end(problem("busy"));
  });
  await expect(atEdge(relay, small)).rejects.toMatchObject({ code: "busy" });
  expect(relay.lines).toHaveLength(4);
});

test("an endpoint that takes the request and never answers is given up", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] });
  let tries = 0;
  vi.stubGlobal("fetch", (_, { signal }) => {
    tries++;
    setImmediate(() => vi.advanceTimersToNextTimerAsync().then(() => vi.advanceTimersToNextTimerAsync()));
    return new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  });
  await expect(atEdge({ edge: { endpoint: edge.url } }, small)).rejects.toThrow(/did not answer in time/);
  expect(tries).toBe(2);
});

test("chunks shrink on a slow link, and grow again when it recovers", async () => {
  const sizes = [];
  const relay = await relayTo(edge, (line, _response, _pass, bytes) => {
    if (line.startsWith("PUT") && sizes.push(bytes / 1e6) < 3) pass(bytes / 125);
  });
  const instance = megabytes(45);
  expect(JSON.stringify(await atEdge(relay, instance))).toBe(JSON.stringify(allocate(instance, options)));
  expect(sizes.slice(0, 5).map(Math.round)).toEqual([33, 1, 1, 2, 4]);
});

test("a body that times out goes again in smaller chunks", async () => {
  const relay = await relayTo(
    edge,
    (_line, response, _pass, bytes) => bytes > 1e6 && response.writeHead(408).end(problem("timeout")),
  );
  const instance = megabytes(3);
  expect(await atEdge(relay, instance)).toEqual(allocate(instance, options));
  expect(relay.lines.slice(0, 3)).toEqual(["POST allocate", "POST sessions", "PUT sessions/ID/chunks/0"]);
});

test("a chunk that was stored although its slow reply was lost is neither repeated nor missed", async () => {
  const lost = new Set(["POST allocate", "PUT sessions/ID/chunks/0"]);
  const relay = await relayTo(edge, async (line, response, passOn) => {
    if (!lost.delete(line)) return false;
    await passOn();
    pass(30_000);
    return response.destroy();
  });
  const instance = megabytes(5);
  const done = [];
  const result = await atEdge(relay, instance, { onProgress: (progress) => done.push(progress.done) });
  expect(result).toEqual(allocate(instance, options));
  expect(relay.lines).toContain("GET sessions/ID");
  expect(done.at(-1)).toBe(12_500);
});
