import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";

const TYPES = { ".js": "text/javascript", ".html": "text/html" };

/** One Chromium for the file. Returns a function that gives a test a fresh profile. */
export function useChromium() {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return async (options) => {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(60_000);
    onTestFinished(() => context.close());
    return context;
  };
}

/** Serves a folder, and `files` over it, on a loopback origin of its own until the test ends. */
export async function serve(folder, { files = {}, headers = {} } = {}) {
  const server = createServer(({ url }, response) => {
    const path = new URL(url, "http://site").pathname.replace(/\/$/, "/index.html");
    const file = join(folder, path);
    const body = files[path] ?? (existsSync(file) && statSync(file).isFile() ? readFileSync(file) : undefined);
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": TYPES[extname(path)] ?? "text/plain",
      ...headers,
    });
    response.end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
