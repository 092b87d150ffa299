import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { Miniflare } from "miniflare";
import { expect, onTestFinished, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { useEdge } from "../worker/edge.js";
import { kinds } from "../worker/kinds.js";
import { endlessInstance } from "./instances.js";

/** The binary itself, so that a timeout ends it and not just a wrapper. */
const denoPath = () => createRequire(import.meta.url)("deno/install_api.cjs").runInstall();

const edge = useEdge();
const small = { valuations: { Ann: { x: 3, y: 1 }, Bo: { x: 2, y: 2 } } };

test("on Deno a client solves every kind, stops when aborted, and lets the process end", async () => {
  const script = `import { createClient } from "${pathToFileURL("dist/index.js")}";
    ${endlessInstance}
    const client = createClient();
    const control = new AbortController();
    const hooks = { signal: control.signal, onProgress: ({ done }) => done > 0 && control.abort() };
    const results = [await client.allocate(endlessInstance(), hooks).catch(({ code }) => code)];
    for (const [, instance, options] of JSON.parse(${JSON.stringify(JSON.stringify(kinds))}))
      results.push(await client.allocate(instance, options));
    results.push(await createClient({ workerUrl: "${pathToFileURL("dist/worker.js")}" }).allocate(${JSON.stringify(small)}));
    // A worker that ran on would keep a core busy.
    for (let used = Infinity, tries = 0; used > 20_000; tries++) {
      if (tries === 16) throw new Error("The aborted worker is still running.");
      const before = process.cpuUsage().user;
      await new Promise((resume) => setTimeout(resume, 500));
      used = process.cpuUsage().user - before;
    }
    console.log(JSON.stringify(results));`;
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DENO_NO_PACKAGE_JSON: "1" };
  const command = ["run", "--allow-read=dist", "--no-remote", "-"];
  const running = promisify(execFile)(denoPath(), command, { env, timeout: 60_000 });
  running.child.stdin.end(script);
  const local = kinds.map(([, instance, options]) => allocate(instance, options));
  expect(JSON.parse((await running).stdout)).toEqual(["aborted", ...local, allocate(small)]);
});

test.each([[[]], [["nodejs_compat"]]])(
  "on workerd with %j a client says that there are no threads, and can use an endpoint",
  async (compatibilityFlags) => {
    const contents = `import { createClient } from "envy-graph";
    const solve = (where) => createClient({ endpoint: "${edge.url}" }).allocate(${JSON.stringify(small)}, { where });
    export default { fetch: async () => Response.json([await solve("worker").catch(String), await solve("edge")]) };`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: "." },
      bundle: true,
      format: "esm",
      write: false,
    });
    const modules = [{ type: "ESModule", path: "index.js", contents: outputFiles[0].text }];
    const worker = new Miniflare({ modules, compatibilityDate: "2026-04-26", compatibilityFlags, cf: false });
    onTestFinished(() => worker.dispose());
    const [refusal, result] = await (await worker.dispatchFetch("http://localhost/")).json();
    expect(refusal).toMatch(/^EnvyGraphError: This runtime has no threads\. Call allocate/);
    expect(result).toEqual(allocate(small));
  },
);
