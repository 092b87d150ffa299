import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { allocate } from "../../sdk/index.js";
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

test("--endpoint sends the values with the token, and prints what a local run would", async () => {
  const tokens = [];
  const endpoint = await serve((request, body) => {
    tokens.push(request.headers.authorization);
    const values = new Int32Array(Uint8Array.from(body).buffer);
    return [200, allocate({ matrix: { values, agents: 2, items: 3, layout: "item-major" } })];
  });
  expect(await run(["--endpoint", endpoint], ESTATE, { env: { ENVY_GRAPH_TOKEN: "sesame" } })).toEqual(
    await run([], ESTATE),
  );
  expect(tokens).toEqual(["Bearer sesame"]);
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
