import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";
import { allocate } from "../../sdk/index.js";
import { instanceOf, useEdge } from "../worker/edge.js";

const edge = useEdge({ vars: { TOKEN: "sesame" } });

const valuesOf = (count) => new Int32Array(count).map((_, at) => (Math.imul(at, at + 12_345) >>> 7) % 1_000);

test("a page on another origin solves a big instance through the endpoint, and its timers keep running", async () => {
  const site = createServer(({ url }, response) => {
    if (!url.endsWith(".js")) response.writeHead(200, { "content-type": "text/html" }).end("<title>Elsewhere</title>");
    else response.writeHead(200, { "content-type": "text/javascript" }).end(readFileSync(`dist${url}`));
  }).listen(0, "127.0.0.1");
  await once(site, "listening");
  onTestFinished(() => site.close().closeAllConnections());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${site.address().port}/`);

  const agents = Array.from({ length: 1_000 }, (_, agent) => `Zoë ${agent}`);
  // As text, which the test runner does not rewrite.
  const { result, progress, requests } = await page.evaluate(`(async () => {
    const { createClient } = await import("/index.js");
    const matrix = { values: (${valuesOf})(1e7), agents: 1000, items: 10000, layout: "item-major" };
    const progress = [];
    const requests = [];
    let ticks = 0;
    const send = fetch;
    window.fetch = (url, init) => (requests.push({ method: init.method, ticks }), send(url, init));
    setInterval(() => ticks++);
    const client = createClient({ endpoint: "${edge.url}", token: "sesame" });
    const onProgress = ({ done }) => progress.push(done);
    const result = await client.allocate({ agents: ${JSON.stringify(agents)}, matrix }, { onProgress });
    return { result: JSON.stringify(result), progress, requests };
  })()`);

  expect(result).toBe(JSON.stringify(allocate({ agents, ...instanceOf(valuesOf(1e7), 1_000) })));
  expect(requests.map(({ method }) => method)).toEqual(["POST", "PUT", "PUT", "GET", "DELETE"]);
  expect(progress.some((done) => done > 0 && done < 10_000)).toBe(true);
  // Before the first request there is nothing to wait for, so only the client's pauses can have let a timer run.
  expect(requests[0].ticks).toBeGreaterThan(0);
});
