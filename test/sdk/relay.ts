import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

export const LIMIT_PAGE = "<html><title>Worker exceeded resource limits</title><h1>Error 1102</h1></html>";

/** Stands between the client and the edge. `meddle` may answer a request itself, before or after passing it on. */
export async function relayTo(edge, meddle = (_line, _response, _pass, _bytes, _request) => false) {
  const lines = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const line = `${method} ${url.replace(/\w{64}/, "ID").replace(/^\/v1\/|\?.*/g, "")}`;
    lines.push(line);
    const body = Buffer.concat(await request.toArray());
    const pass = () => fetch(edge.url + url, { method, headers, body: body.length > 0 ? body : undefined });
    if (await meddle(line, response, pass, body.length, { url, headers, body })) return;
    const reply = await pass();
    response
      .writeHead(reply.status, [...reply.headers].filter(([name]) => name.startsWith("access-control")).flat())
      .end(await reply.text());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { lines, edge: { endpoint: `http://127.0.0.1:${server.address().port}`, token: "sesame" } };
}
