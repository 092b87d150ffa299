// The one place that constructs Miniflare, whose options change between major versions.

import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { Miniflare, type MiniflareOptions, type WorkerOptions } from "miniflare";
import { cached, ROOT } from "./building/cache.js";

const CONFIG = join(ROOT, "wrangler.toml");
const ASSETS = join(ROOT, "build/playground");
const SOURCES = ["assembly", "solver", "formats", "sdk", "worker", "generated", "dist/kernel.wasm", "tsconfig.json"];
const OFFLINE = { WRANGLER_SEND_METRICS: "false", WRANGLER_HIDE_BANNER: "true", CLOUDFLARE_CF_FETCH_ENABLED: "false" };

export interface Running {
  /** Such as "http://127.0.0.1:8787". */
  url: string;
  /** With `inspect`: where the DevTools protocol listens. */
  inspector?: string;
  /** Kills workerd, which gets no chance to tidy up. */
  close(): Promise<void>;
}

export interface RuntimeOptions {
  /** Default: any free port. */
  port?: number;
  /** A folder in which sessions outlast the runtime. */
  persist?: string;
  inspect?: boolean;
  /** Takes what the Worker logs, instead of the console. */
  onLog?: (text: string) => void;
}

export interface EdgeOptions extends RuntimeOptions {
  /** Variables and secrets, such as TOKEN, over those of wrangler.toml. */
  vars?: Record<string, string | number>;
  /** Requests allowed in each period of the rate limit. Without it there is none, since loopback has one user. */
  rateLimit?: number;
}

type Module = { type: "ESModule" | "CompiledWasm"; path: string; contents: string | Uint8Array<ArrayBuffer> };

/** Serves what `wrangler deploy` would upload, with the bindings and assets of wrangler.toml. Needs a build. */
export async function startEdge({ vars, rateLimit, ...runtime }: EdgeOptions = {}): Promise<Running> {
  Object.assign(process.env, OFFLINE);
  mkdirSync(ASSETS, { recursive: true });
  const files = await cached("edge", ["wrangler.toml", "scripts/miniflare.ts", ...SOURCES], deployTo);
  const { worker, limiter } = JSON.parse(String(files["settings.json"]));
  const paths = ["index.js", ...Object.keys(files).filter((file) => file.endsWith(".wasm"))];
  const modules = paths.map(
    (file): Module => ({
      type: file.endsWith(".wasm") ? "CompiledWasm" : "ESModule",
      path: join(ROOT, file),
      contents: new Uint8Array(files[file]),
    }),
  );
  return start(runtime, {
    ...worker,
    modules,
    assets: { ...worker.assets, directory: ASSETS },
    bindings: { ...worker.bindings, ...vars },
    ratelimits: rateLimit ? { [limiter.name]: { simple: { ...limiter.simple, limit: rateLimit } } } : {},
  });
}

/** Serves an ES module, which can import each of `wasm` by its key, as in `import kernel from "./kernel.wasm"`. */
export function startScript(
  script: string,
  wasm: Record<string, Uint8Array> = {},
  runtime: RuntimeOptions = {},
): Promise<Running> {
  const modules: Module[] = [{ type: "ESModule", path: join(ROOT, "index.js"), contents: script }];
  for (const [name, bytes] of Object.entries(wasm)) {
    modules.push({ type: "CompiledWasm", path: join(ROOT, name), contents: new Uint8Array(bytes) });
  }
  const compatibilityDate = readFileSync(CONFIG, "utf8").match(/compatibility_date = "(.*)"/)?.[1];
  return start(runtime, { name: "script", modules, compatibilityDate });
}

async function start({ port = 0, persist, inspect, onLog }: RuntimeOptions, worker: WorkerOptions): Promise<Running> {
  const miniflare = new Miniflare({
    ...worker,
    modulesRoot: ROOT,
    host: "127.0.0.1",
    port,
    cf: false,
    durableObjectsPersist: persist,
    inspectorPort: inspect ? 0 : undefined,
    unsafeInspectorProxy: inspect,
    handleStructuredLogs: onLog && (({ message }: { message: string }) => void onLog(message)),
  } as MiniflareOptions);
  const close = (): Promise<void> => miniflare.dispose();
  try {
    const { origin } = await miniflare.ready;
    const inspector = inspect ? new URL(worker.name as string, await miniflare.getInspectorURL()).href : undefined;
    return { url: origin, inspector, close };
  } catch (error) {
    await close().catch(() => {});
    throw error;
  }
}

/** Wrangler's bundle, and its reading of wrangler.toml. */
async function deployTo(folder: string): Promise<void> {
  const command = ["deploy", "--dry-run", "--env=", "--config", CONFIG, "--outdir", folder];
  const [wrangler] = await Promise.all([
    import("wrangler"),
    promisify(execFile)(process.execPath, ["node_modules/wrangler/bin/wrangler.js", ...command], { cwd: ROOT }),
  ]);
  const config = wrangler.unstable_readConfig({ config: CONFIG }, { hideWarnings: true });
  // With no path to look beside, wrangler leaves a developer's .dev.vars out.
  const nowhere = { ...config, userConfigPath: join(ROOT, "build/wrangler.toml") };
  const { modulesRules: _, ...options } = wrangler.unstable_getMiniflareWorkerOptions(nowhere).workerOptions;
  const worker = { ...options, name: config.name, bindings: config.vars };
  writeFileSync(join(folder, "settings.json"), JSON.stringify({ worker, limiter: config.ratelimits[0] }));
}
