import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { startEdge } from "../../scripts/miniflare.js";
import { ESTATE, run } from "./command.js";

/** A local server on which `answer` gives each request's status and JSON. */
async function serve(answer) {
  const server = createServer(async (request, response) => {
    const [status, reply] = answer(request, await buffer(request));
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(reply));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

test("--endpoint gets from the real Worker, with its token, what a local run prints", async () => {
  const edge = await startEdge({ vars: { TOKEN: "sesame" } });
  onTestFinished(edge.close);
  const withToken = (token) => run(["--endpoint", edge.url], ESTATE, { env: { ENVY_GRAPH_TOKEN: token } });
  expect(await withToken("sesame")).toEqual(await run([], ESTATE));
  expect(await withToken("barley")).toMatchObject({ status: 3, stdout: "" });
  const rules = "--share Ann=60% --assign Bo=Clock --max-load 2 --cash -10 --goal total".split(" ");
  const there = await run(["--endpoint", edge.url, ...rules], ESTATE, { env: { ENVY_GRAPH_TOKEN: "sesame" } });
  expect(there).toEqual({ ...(await run(rules, ESTATE)), status: 0 });
});

test.each([
  [413, { code: "too_large", detail: "Too many items." }, 2, "Too many items."],
  [401, { code: "unauthorized", detail: "Wrong \x1b[2J token." }, 3, "Wrong \\u001b[2J token."],
  [404, {}, 3, "leave out --endpoint"],
])("a server that answers %i %j makes it exit %i", async (answer, problem, status, message) => {
  const endpoint = await serve(() => [answer, problem]);
  expect(await run(["--endpoint", endpoint], ESTATE)).toEqual({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
