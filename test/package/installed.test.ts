// One file, so that the package is packed and installed once.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { createLogger, createServer as createViteServer, build as vite } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { startEdge } from "../../scripts/miniflare.js";
import { allocate } from "../../sdk/index.js";
import { serve, useChromium } from "../sdk/browser.js";
import { isEF1, isPartition, range } from "../support/oracle.js";
import { useConsumer } from "./consumer.js";

const { folder, run, write } = useConsumer();
const newContext = useChromium();

const instance = { valuations: { Zoë: { piano: 5, boat: 0.1, rug: 0.2 }, Bo: { piano: 4, boat: 3 } } };
const expected = allocate(instance);
const HTML = '<!doctype html><meta charset="utf-8"><script type="module" src="./main.js"></script>';
const show = (promise) =>
  `${promise}.catch((error) => error.message).then((answer) => { document.title = JSON.stringify(answer); });`;
const pageUsing = (from, settings = "") =>
  `import { createClient } from "${from}"; ${show(`createClient(${settings}).allocate(${JSON.stringify(instance)})`)}`;

async function answerAt(url) {
  const page = await (await newContext()).newPage();
  await page.goto(url);
  await page.locator("title").waitFor({ state: "attached" });
  return { answer: JSON.parse(await page.title()), workers: page.workers().map((worker) => worker.url()) };
}

const inInlinedWorker = { answer: expected, workers: [expect.stringMatching(/^blob:/)] };

/** Each takes a site's files, fails on any warning, and returns where the site is served. */
const BUNDLERS = {
  async "Vite's build"(name, files, headers) {
    await vite(viteConfig(name, files));
    return serve(join(folder, name, "dist"), { headers });
  },
  async "Vite's dev server"(name, files) {
    const server = await createViteServer({
      ...viteConfig(name, files),
      server: { host: "127.0.0.1", port: 0, watch: null },
    });
    onTestFinished(() => server.close());
    return (await server.listen()).resolvedUrls.local[0];
  },
  async webpack(name, files) {
    const context = writeSite(name, files);
    const output = { path: join(context, "dist"), filename: "main.js" };
    const stats = await promisify(webpack)({
      mode: "production",
      context,
      entry: "./main.js",
      output,
      performance: false,
    });
    expect(stats.toJson("errors-warnings")).toMatchObject({ errors: [], warnings: [] });
    return serve(output.path, { files: { "/index.html": HTML.replace('type="module"', "defer") } });
  },
  async esbuild(name, files) {
    const root = writeSite(name, files);
    const entryPoints = ["main.js", "valuer.js"].filter((file) => file in files).map((file) => join(root, file));
    const outdir = join(root, "dist");
    const { warnings } = await esbuild({
      entryPoints,
      outdir,
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2020",
    });
    expect(warnings).toEqual([]);
    return serve(outdir, { files: { "/index.html": HTML } });
  },
};

function writeSite(name, files) {
  write(
    Object.fromEntries(
      Object.entries({ "index.html": HTML, ...files }).map(([path, text]) => [`${name}/${path}`, text]),
    ),
  );
  return join(folder, name);
}

function viteConfig(name, files) {
  const warnings = [];
  const note = (text) => warnings.push(text);
  onTestFinished(() => expect(warnings).toEqual([]));
  const customLogger = { ...createLogger("silent"), warn: note, warnOnce: note, error: note };
  // The main entry, with its worker inlined, is past Vite's usual 500 kB. A page with envy-graph/client is not.
  const build = files["main.js"].includes("envy-graph/client") ? {} : { chunkSizeWarningLimit: 600 };
  return { root: writeSite(name, files), build, configFile: false, logLevel: "warn", customLogger };
}

describe("in Chromium", () => {
  test.each(Object.keys(BUNDLERS))("createClient needs no set-up under %s", async (bundler) => {
    const url = await BUNDLERS[bundler](`client-${bundler.replace(/\W/g, "")}`, { "main.js": pageUsing("envy-graph") });
    expect(await answerAt(url)).toEqual(inInlinedWorker);
  });

  test.each(["Vite's build", "Vite's dev server", "webpack"])(
    "envy-graph/client fetches its worker for the first call, and the edge's code for the first there, under %s",
    async (bundler) => {
      const edge = await startEdge();
      onTestFinished(edge.close);
      const main = `import { createClient, EnvyGraphError } from "envy-graph/client";
        const client = createClient({ endpoint: "${edge.url}" });
        window.divide = (...input) => client.allocate(...input).catch((error) => error instanceof EnvyGraphError && error.code);`;
      const context = await newContext();
      const scripts = [];
      context.on("response", (response) => /\.js\b/.test(response.url()) && scripts.push(response));
      const page = await context.newPage();
      await page.goto(await BUNDLERS[bundler](`thin-${bundler.replace(/\W/g, "")}`, { "main.js": main }));
      await page.waitForFunction(() => window.divide);
      const bodies = await Promise.all(scripts.splice(0).map((response) => response.body()));
      expect(bodies.join()).not.toContain("0061736d01000000");
      if (bundler !== "Vite's dev server")
        expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThanOrEqual(20_000);

      const divide = (...input) => page.evaluate((input) => window.divide(...input), input);
      expect(await divide(instance)).toEqual(expected);
      expect(await divide({ ...instance, loads: { max: 1 } })).toBe("infeasible");
      expect(page.workers().map((worker) => worker.url())).toEqual([expect.stringMatching(/^http:/)]);
      const others = scripts.filter((response) => response.url() !== page.workers()[0].url());
      expect((await Promise.all(others.map((response) => response.text()))).join()).not.toContain("octet-stream");
      expect(await divide(instance, { where: "edge" })).toEqual(expected);
    },
  );

  test("envy-graph/client runs under a strict policy, and from another origin", async () => {
    const headers = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
    const strict = await BUNDLERS["Vite's build"](
      "thin-strict",
      { "main.js": pageUsing("envy-graph/client") },
      headers,
    );
    expect((await answerAt(strict)).answer).toEqual(expected);
    const cdn = await serve(join(folder, "node_modules"), { headers: { "access-control-allow-origin": "*" } });
    const bare = await serve(writeSite("thin-bare", { "main.js": pageUsing(`${cdn}/envy-graph/dist/client.js`) }));
    expect((await answerAt(bare)).answer).toEqual(expected);
  });

  test("envy-graph/client names the remedy under a bundler that leaves its worker behind", async () => {
    const url = await BUNDLERS.esbuild("thin-esbuild", { "main.js": pageUsing("envy-graph/client") });
    expect((await answerAt(url)).answer).toMatch(/worker\.js is served.*workerUrl/);
  });

  test("createClient needs no bundler, even from another origin", async () => {
    const cdn = await serve(join(folder, "node_modules"), { headers: { "access-control-allow-origin": "*" } });
    const url = await serve(writeSite("bare", { "main.js": pageUsing(`${cdn}/envy-graph/dist/index.js`) }));
    expect(await answerAt(url)).toEqual(inInlinedWorker);
  });

  test("Vite serves worker.js for a page with a strict policy", async () => {
    const main = `import workerUrl from "envy-graph/worker.js?url"; ${pageUsing("envy-graph", "{ workerUrl }")}`;
    const headers = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
    const url = await BUNDLERS["Vite's build"]("strict", { "main.js": main }, headers);
    expect(await answerAt(url)).toEqual({
      answer: expected,
      workers: [expect.stringMatching(/^http:.*worker.*\.js$/)],
    });
  });

  test.each(["Vite's build", "esbuild"])(
    "the manual's own function runs in its own worker under %s",
    async (bundler) => {
      const examples = readFileSync("docs/client.md", "utf8").matchAll(/```js\n\/\/ (\w+\.js)\n(.*?)```/gs);
      const likes = [
        [9, 4, 1, 7, 2],
        [8, 1, 6, 3, 5],
        [9, 9, 2, 1, 4],
      ];
      const both = `Promise.all([divide(${JSON.stringify({ agents: 3, items: 5, likes })}), divide({ agents: 0, items: 1 }).catch((error) => error.code)])`;
      const files = {
        ...Object.fromEntries([...examples].map(([, name, code]) => [name, code])),
        "main.js": `import { divide } from "./divide.js"; ${show(both)}`,
      };
      const { answer } = await answerAt(await BUNDLERS[bundler](`own-${bundler.replace(/\W/g, "")}`, files));
      const bundles = answer[0].bundles.map(({ items }) => items);
      const value = (agent, bundle) => Math.sqrt(bundle.reduce((sum, item) => sum + likes[agent][item], 0));
      expect(isPartition(bundles, range(5)) && isEF1(value, bundles)).toBe(true);
      expect(answer[1]).toBe("invalid_instance");
    },
  );
});

describe("in Node", () => {
  test("every entry of the exports map loads, and each call gives the answer", async () => {
    write({
      "node.js": `import { readFileSync } from "node:fs";
        import { createRequire } from "node:module";
        import { allocate, createClient, useWasm } from "envy-graph";
        import { parseWorkbook } from "envy-graph/excel";
        import * as thin from "envy-graph/client";
        import { EnvyGraphError } from "envy-graph";
        const { resolve } = createRequire(import.meta.url);
        useWasm(new WebAssembly.Module(readFileSync(resolve("envy-graph/kernel.wasm"))));
        const instance = ${JSON.stringify(instance)};
        const isOurs = await parseWorkbook(new Uint8Array(3)).catch((error) => error instanceof EnvyGraphError);
        console.log(JSON.stringify([allocate(instance), await createClient().allocate(instance), await thin.createClient().allocate(instance), isOurs, thin.EnvyGraphError === EnvyGraphError]));`,
    });
    expect(JSON.parse(await run(process.execPath, ["node.js"]))).toEqual([expected, expected, expected, true, true]);
  });

  test.each(["esm", "cjs"])("a server bundled as %s still finds its threads", async (format) => {
    const contents = `import { createClient } from "envy-graph";
      createClient().allocate(${JSON.stringify(instance)}).then((result) => console.log(JSON.stringify(result)));`;
    const outfile = join(folder, format === "esm" ? "server.mjs" : "server.cjs");
    await esbuild({
      stdin: { contents, resolveDir: folder },
      outfile,
      format,
      bundle: true,
      minify: true,
      platform: "node",
    });
    expect(JSON.parse(await run(process.execPath, [outfile]))).toEqual(expected);
  });

  test("the command is installed", async () => {
    write({ "bids.json": JSON.stringify(instance) });
    const command = join(folder, "node_modules/.bin/envy-graph");
    expect(JSON.parse(await run(command, ["bids.json", "--json"]))).toEqual(expected);
  });

  const typeErrors = (files, compilerOptions) => {
    const strictest = { strict: true, noEmit: true, skipLibCheck: false, skipDefaultLibCheck: true, types: [] };
    const module = { module: "NodeNext", target: "ES2020", typeRoots: [resolve("node_modules/@types")] };
    write(Object.fromEntries(files.map((file) => [file, readFileSync(`test/package/programs/${file}`)])));
    write({
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...strictest, ...module, ...compilerOptions }, files }),
    });
    return run(process.execPath, [resolve("node_modules/typescript/bin/tsc"), "-p", "."]).catch(({ stdout }) => stdout);
  };

  test.each([
    ["ES2020 alone", [], { lib: ["ES2020"] }],
    ["Node's types", ["platform.ts"], { lib: ["ES2020"], types: ["node"] }],
    [
      "the DOM and a bundler",
      ["platform.ts"],
      { lib: ["ES2022", "DOM"], module: "ESNext", moduleResolution: "Bundler" },
    ],
  ])("the types compile, and catch mistakes, with %s", async (_, more, options) => {
    expect(
      await typeErrors(["2c1c11b.ts", "e534210.ts", "readonly.ts", "named.ts", "client.ts", ...more], options),
    ).toBe("");
  });
});
