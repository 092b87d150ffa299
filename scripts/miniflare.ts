// The one place that constructs Miniflare, whose options change between major versions.

import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Miniflare, type MiniflareOptions, type WorkerOptions } from "miniflare";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CONFIG = join(ROOT, "wrangler.toml");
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

let bundled: Promise<Module[]> | undefined;

/** Serves what `wrangler deploy` would upload, with the bindings and assets of wrangler.toml. Needs a build. */
export async function startEdge({ vars, rateLimit, ...runtime }: EdgeOptions = {}): Promise<Running> {
  Object.assign(process.env, OFFLINE);
  mkdirSync(join(ROOT, "build/playground"), { recursive: true });
  bundled ??= bundle();
  const [modules, wrangler] = await Promise.all([bundled, import("wrangler")]);
  const config = wrangler.unstable_readConfig({ config: CONFIG }, { hideWarnings: true });
  // With no path to look beside, wrangler leaves a developer's .dev.vars out.
  const nowhere = { ...config, userConfigPath: join(ROOT, "build/wrangler.toml") };
  const { modulesRules: _, ...worker } = wrangler.unstable_getMiniflareWorkerOptions(nowhere).workerOptions;
  const [{ name, simple }] = config.ratelimits;
  return start(runtime, {
    ...worker,
    name: config.name,
    modules,
    bindings: { ...config.vars, ...vars },
    ratelimits: rateLimit ? { [name]: { simple: { ...simple, limit: rateLimit } } } : {},
  } as WorkerOptions);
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

/** Into a folder of its own, so that several processes can do this at once. */
async function bundle(): Promise<Module[]> {
  const folder = mkdtempSync(join(tmpdir(), "envy-graph-bundle-"));
  try {
    const wrangler = join(ROOT, "node_modules/wrangler/bin/wrangler.js");
    const command = [wrangler, "deploy", "--dry-run", "--env=", "--config", CONFIG, "--outdir", folder];
    await promisify(execFile)(process.execPath, command, { cwd: ROOT });
    const files = ["index.js", ...readdirSync(folder).filter((file) => file.endsWith(".wasm"))];
    return files.map((file) => ({
      type: file.endsWith(".wasm") ? "CompiledWasm" : "ESModule",
      path: join(ROOT, file),
      contents: new Uint8Array(readFileSync(join(folder, file))),
    }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
