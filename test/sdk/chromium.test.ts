import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { VERSION } from "../../generated/version.js";
import { startEdge } from "../../scripts/miniflare.js";
import { allocate, createClient } from "../../sdk/index.js";
import { dataTest, readData } from "../support/data.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { kinds } from "../worker/kinds.js";
import { serve, useChromium } from "./browser.js";
import { endlessInstance, matrixInstance } from "./instances.js";

const newContext = useChromium();

/** A page with the built package in `sdk`. */
async function openPage({ policy, files } = {}) {
  const origin = await serve("dist", {
    headers: policy && { "content-security-policy": policy },
    files: {
      "/index.html": '<script type="module" src="page.js"></script>',
      "/page.js": `import * as sdk from "./index.js"; ${matrixInstance} ${endlessInstance}
        Object.assign(window, { sdk, matrixInstance, endlessInstance });`,
      ...files,
    },
  });
  const page = await (await newContext()).newPage();
  await page.goto(origin);
  return page;
}

/** As JSON both ways, since the test runner's own transport drops a key named __proto__. */
async function allocateIn(page, settings, ...call) {
  const solve = ([settings, call]) =>
    sdk
      .createClient(settings)
      .allocate(...JSON.parse(call))
      .catch((error) => ({ code: error.code, message: error.message, isOurs: error instanceof sdk.EnvyGraphError }))
      .then(JSON.stringify);
  return JSON.parse(await page.evaluate(solve, [settings, JSON.stringify(call)]));
}

const small = {
  valuations: [
    [1, 2, 3],
    [3, 2, 1],
  ],
};

test("every serialisable kind of instance comes back from the Web Worker as Node gives it, on both engines", async () => {
  const page = await openPage();
  const calls = kinds.flatMap(([, instance, options]) =>
    ["wasm", "ts"].map((engine) => [instance, { ...options, engine }]),
  );
  const results = await page.evaluate(async (calls) => {
    const client = sdk.createClient();
    return JSON.stringify(await Promise.all(JSON.parse(calls).map((call) => client.allocate(...call))));
  }, JSON.stringify(calls));
  expect(results).toBe(JSON.stringify(calls.map((call) => allocate(...call))));
});

dataTest("the Ariel courses get the same EF1 allocation in Node, in Chromium and from the deploy bundle", async () => {
  const instance = JSON.parse(readData("ariel-courses.json"));
  const edge = await startEdge();
  onTestFinished(() => edge.close());
  const page = await openPage();
  for (const method of ["classic", "auto"]) {
    const result = allocate(instance, { method });
    expect(result.bundles.flatMap(({ items }) => items)).toHaveLength(23);
    expect(isCompleteAndEF1(instance, result)).toBe(true);
    expect(await allocateIn(page, {}, instance, { method })).toEqual(result);
    expect(await createClient({ endpoint: edge.url }).allocate(instance, { method, where: "edge" })).toEqual(result);
  }
});

test("frames and timers keep running while the worker solves, and an abort ends that worker", async () => {
  const page = await openPage();
  const ended = page.waitForEvent("worker").then((worker) => worker.waitForEvent("close"));
  const seen = await page.evaluate(async () => {
    const client = sdk.createClient();
    const control = new AbortController();
    let done = 0;
    const call = client.allocate(window.endlessInstance(), {
      signal: control.signal,
      onProgress: (now) => (done = now.done),
    });
    const counts = new Set();
    while (counts.size < 6 && done < 4_000_000) {
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      counts.add(done);
    }
    control.abort();
    const code = await call.catch((error) => error.code);
    return { counts: counts.size, code, next: (await client.allocate({ valuations: [[7]] })).bundles[0].value };
  });
  expect(seen).toEqual({ counts: 6, code: "aborted", next: 7 });
  await ended;
});

test.each(["item-major", "agent-major", "rows"])("timers run while 1,000 × 10,000 is copied as %s", async (form) => {
  const page = await openPage();
  const { ticksAtSending, isSame } = await page.evaluate(async (form) => {
    let instance = window.matrixInstance(1_000, 10_000, form);
    const rowOf = (_, agent) => Array.from(instance.matrix.values.subarray(agent * 10_000, (agent + 1) * 10_000));
    if (form === "rows") instance = { valuations: Array.from({ length: 1_000 }, rowOf) };
    // A clock that leaps makes the client pause as it would on a slow device, whatever this one's speed.
    let clock = 0;
    Date.now = () => (clock += 5);
    let ticks = 0;
    let ticksAtSending = 0;
    setInterval(() => ticks++);
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...message) {
      ticksAtSending = ticks;
      postMessage.apply(this, message);
    };
    const result = await sdk.createClient().allocate(instance, { method: "classic" });
    return {
      ticksAtSending,
      isSame: JSON.stringify(result) === JSON.stringify(sdk.allocate(instance, { method: "classic" })),
    };
  }, form);
  expect(ticksAtSending).toBeGreaterThan(0);
  expect(isSame).toBe(true);
});

test("a refusal from inside the worker keeps its class and its code", async () => {
  const instance = { ...small, categories: { all: { items: [0, 1, 2], cap: 1 } } };
  expect(await allocateIn(await openPage(), {}, instance)).toEqual({
    isOurs: true,
    code: "infeasible",
    message: expect.stringContaining("Raise the cap to 2"),
  });
});

test("under default-src 'self' the inlined worker fails with the remedy, and the remedy works", async () => {
  const page = await openPage({ policy: "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" });
  expect(await allocateIn(page, {}, small)).toEqual({
    isOurs: true,
    code: "worker_failed",
    message: expect.stringMatching(/Content-Security-Policy.*workerUrl/),
  });
  expect(await allocateIn(page, { workerUrl: "worker.js" }, small)).toEqual(allocate(small));
});

test("a policy against WebAssembly gets the same bundles from the TypeScript engine, with a notice", async () => {
  const page = await openPage({ policy: "default-src 'self'; worker-src blob:" });
  expect(await allocateIn(page, {}, small)).toMatchObject({
    bundles: allocate(small).bundles,
    stats: { engine: "ts" },
    notices: [expect.stringContaining("TypeScript engine")],
  });
});

test("a workerUrl that is missing, broken, silent, foreign or of another version rejects, and is named", async () => {
  const stale = readFileSync("dist/worker.js", "utf8").replace(`"${VERSION}"`, '"0.0.0"');
  const page = await openPage({
    files: { "/broken.js": "throw new Error('Oops')", "/stale.js": stale, "/silent.js": "" },
  });
  const expectFailure = async (pending, workerUrl, cause) =>
    expect(await pending).toMatchObject({
      code: "worker_failed",
      message: expect.stringMatching(`${cause}.*${workerUrl}`),
    });
  const foreign = `${await serve("dist")}/worker.js`;
  for (const [workerUrl, cause] of [
    ["missing.js", "not loaded"],
    ["broken.js", "Oops"],
    ["stale.js", "version 0.0.0"],
    [foreign, ""],
  ])
    await expectFailure(allocateIn(page, { workerUrl }, small), workerUrl, cause);

  await page.clock.install();
  const started = page.waitForEvent("worker", (worker) => worker.url().endsWith("silent.js"));
  const pending = allocateIn(page, { workerUrl: "silent.js" }, small);
  await started;
  await page.clock.fastForward(31_000);
  await expectFailure(pending, "silent.js", "no answer");
});

test("the inlined worker also starts in a page that has no origin", async () => {
  const page = await (await newContext()).newPage();
  const origin = await serve("dist", {
    headers: { "access-control-allow-origin": "*", "content-security-policy": "sandbox allow-scripts" },
    files: { "/index.html": '<script type="module">import * as sdk from "./index.js"; window.sdk = sdk;</script>' },
  });
  await page.goto(origin);
  expect(await page.evaluate(() => window.origin)).toBe("null");
  expect(await allocateIn(page, {}, small)).toEqual(allocate(small));
});
