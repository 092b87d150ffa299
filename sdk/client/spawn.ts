// Starts the worker's script in whatever the runtime offers: a Web Worker, or else a thread of Node's.

import type { Endpoint } from "comlink";
import { VERSION } from "../../generated/version.js";
import { refuse } from "../../solver/model/errors.js";

export interface Spawned extends Endpoint {
  terminate(): void;
  /** Where a worker keeps its process alive, whether this one does. */
  ref?(): void;
  unref?(): void;
}

interface NodeWorker extends Required<Pick<Spawned, "postMessage" | "terminate" | "ref" | "unref">> {
  on(event: string, listener: (detail: unknown) => void): void;
}

type OnFailure = (cause: unknown) => void;

/** The worker's address or else its text, and what to do if it fails. */
export interface Script {
  url?: string | URL;
  source?: string;
  remedy: string;
}

export function scriptAt(url: string | URL): Script {
  return { url, remedy: `Check that workerUrl (${url}) is envy-graph/worker.js ${VERSION}, on the page's origin.` };
}

/** By source, for the life of the page: some browsers fetch a blob only after `new Worker` has returned. */
const blobs = new Map<string, string>();

export async function spawn(script: Script, onFailure: OnFailure): Promise<Spawned> {
  // Deno's own Worker takes only modules, and would keep the process alive while it is idle.
  if (typeof Worker === "undefined" || "Deno" in globalThis) return spawnInNode(script, onFailure);
  const { url, source = "" } = script;
  if (!url && !blobs.has(source))
    blobs.set(source, URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  // A classic worker, since a module cannot start from a blob in a file:// page or a sandboxed frame.
  const worker = new Worker(url ?? (blobs.get(source) as string), { name: "envy-graph" });
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(event.message);
  };
  return worker;
}

async function spawnInNode({ url, source }: Script, onFailure: OnFailure): Promise<Spawned> {
  // The name is computed, so that a bundler for browsers does not try to resolve it.
  const name = ["node", "worker_threads"].join(":");
  const threads = await import(/* webpackIgnore: true */ /* @vite-ignore */ name).catch(() => {});
  // With `nodejs_compat`, workerd has a module of this name whose Worker only throws.
  if (!threads?.Worker || "WebSocketPair" in globalThis) {
    refuse(
      "worker_failed",
      'This runtime has no threads. Call allocate instead, or give createClient an endpoint and pass where: "edge".',
    );
  }
  const script = url ? `import(${JSON.stringify(url)})` : source;
  // Deno's `terminate` lets a computation run on, so the worker also looks at this flag as it reports progress.
  const stopped = new Uint8Array(new SharedArrayBuffer(1));
  // The parent's flags, such as --input-type=module, would change how the script is read.
  const options = { eval: true, execArgv: [], workerData: stopped };
  const preamble = `({parentPort:globalThis.self,workerData:self.stopped}=require("${name}"));`;
  const worker: NodeWorker = new threads.Worker(preamble + script, options);
  const terminate = worker.terminate.bind(worker);
  worker.on("error", onFailure);
  worker.on("exit", (code) => onFailure(`exit code ${code}`));
  const events = new EventTarget();
  worker.on("message", (data) => events.dispatchEvent(new MessageEvent("message", { data })));
  return Object.assign(worker, {
    terminate() {
      terminate();
      stopped[0] = 1;
    },
    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
  });
}
