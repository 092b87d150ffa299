import { expect, onTestFinished, test, vi } from "vitest";
import { unstable_readConfig } from "wrangler";
import { forward } from "../../worker/http/durable-object.js";
import { problemReply } from "../../worker/http/problem.js";

test.each([
  [{ retryable: true }, 503, "busy", "1", []],
  [{ overloaded: true }, 503, "overloaded", null, []],
  [{ retryable: true, overloaded: true }, 503, "overloaded", null, []],
  [{}, 500, "internal", null, [["A session failed: Error: Storage is full."]]],
])("an object's error with %j is a %i, %s", async (marks, status, code, retryAfter, logged) => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const stub = { fetch: () => Promise.reject(Object.assign(new Error("Storage is full."), marks)) };
  const reply = await forward(new Request("http://localhost/v1/sessions/secret"), stub, "session").catch(problemReply);
  expect([reply.status, (await reply.json()).code, reply.headers.get("retry-after")]).toEqual([
    status,
    code,
    retryAfter,
  ]);
  expect(log.mock.calls).toEqual(logged);
});

test.each([undefined, "paid"])("in the environment %s, logs are on without a line for each request", (env) => {
  const { observability } = unstable_readConfig({ config: "wrangler.toml", env }, { hideWarnings: true });
  expect(observability).toMatchObject({ enabled: true, logs: { enabled: true, invocation_logs: false } });
});
