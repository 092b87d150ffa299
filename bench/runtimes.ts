// Runs an exported function of a bench module in a runtime of its own, so that no row warms or pollutes the next.

import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "esbuild";
import { launchChromium } from "../scripts/chromium.js";
import { startScript } from "../scripts/miniflare.js";

/** `module` is relative to bench/. Arguments and answers travel as JSON. */
export type Runtime = <T>(module: string, name: string, argument: unknown) => Promise<T>;

async function bundle(module: string, name: string, wrapper: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: `import { ${name} as run } from "./${module}";\n${wrapper}`, resolveDir: "bench" },
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    external: ["node:*", "./kernel.wasm"],
  });
  return outputFiles[0].text;
}

/** File → its being written, which happens once a run. */
const written = new Map<string, Promise<void>>();

export const inNode: Runtime = async (module, name, argument) => {
  const file = `build/bench/${name}.mjs`;
  if (!written.has(file)) {
    mkdirSync("build/bench", { recursive: true });
    const source = bundle(module, name, "console.log(JSON.stringify(await run(JSON.parse(process.argv[2]))));");
    written.set(
      file,
      source.then((text) => writeFileSync(file, text)),
    );
  }
  await written.get(file);
  const { stdout } = await promisify(execFile)(process.execPath, ["--expose-gc", file, JSON.stringify(argument)]);
  return JSON.parse(stdout);
};

export const inChromium: Runtime = async (module, name, argument) => {
  const source = await bundle(module, name, `postMessage(run(${JSON.stringify(argument)}));`);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    return await page.evaluate(`new Promise((resolve, reject) => {
      const worker = new Worker(URL.createObjectURL(new Blob([${JSON.stringify(source)}], { type: "text/javascript" })));
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) => reject(new Error(event.message));
    })`);
  } finally {
    await browser.close();
  }
};

export const onWorkerd: Runtime = async (module, name, argument) => {
  const wrapper = `
    import kernel from "./kernel.wasm";
    import { useWasm } from "../sdk/index.js";
    useWasm(kernel);
    export default { fetch: () => Response.json(run(${JSON.stringify(argument)})) };`;
  const worker = await startScript(await bundle(module, name, wrapper), {
    "kernel.wasm": readFileSync("dist/kernel.wasm"),
  });
  try {
    const response = await fetch(worker.url);
    if (!response.ok) throw new Error(await response.text());
    return await response.json();
  } finally {
    await worker.close();
  }
};
