import { expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { instanceOf, useEdge } from "../worker/edge.js";
import { serve, useChromium } from "./browser.js";
import { LIMIT_PAGE, relayTo } from "./relay.js";

const edge = useEdge({ vars: { TOKEN: "sesame" } });
const newContext = useChromium();

async function pageElsewhere() {
  const page = await (await newContext()).newPage();
  await page.goto(await serve("dist", { files: { "/index.html": "<title>Elsewhere</title>" } }));
  return page;
}

const valuesOf = (count) => new Int32Array(count).map((_, at) => (Math.imul(at, at + 12_345) >>> 7) % 1_000);

test("a page on another origin solves a big instance through the endpoint, and its timers keep running", async () => {
  const page = await pageElsewhere();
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

test("Cloudflare's limit page, which a page on another origin may not read, is tried three times and named", async () => {
  const { lines, edge: limited } = await relayTo(
    edge,
    (line, response) => line === "POST allocate" && response.writeHead(503).end(LIMIT_PAGE),
  );
  const message = await (await pageElsewhere()).evaluate(`import("/index.js")
    .then(({ createClient }) => createClient(${JSON.stringify(limited)}).allocate({ valuations: [[1]] }, { where: "edge" }))
    .catch((error) => error.message)`);
  expect(message).toMatch(/is up.*limit of CPU time/);
  expect(lines.filter((line) => line.startsWith("POST"))).toHaveLength(3);
});
