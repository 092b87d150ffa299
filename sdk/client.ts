// The entry envy-graph/client, which leaves the solver out of a page's first load.

import { EnvyGraphError } from "../solver/model/errors.js";
import { clientWith } from "./client/client.js";
import type { Client, ClientOptions } from "./client/options.js";
import type { Script } from "./client/spawn.js";

export type { ErrorCode } from "../solver/model/errors.js";
export type * from "../solver/model/globals.js";
export type * from "../solver/model/instance.js";
export type { Message, Part, Term } from "../solver/model/message.js";
export type * from "../solver/model/result.js";
export type { Batch } from "../solver/plan/session.js";
export type { AllocateOptions, Client, ClientOptions, ItemStream, Progress, StreamOptions } from "./client/options.js";
export { EnvyGraphError };

/** The main entry's `createClient`, but its worker is a file, which the first call fetches. */
export function createClient(options: ClientOptions = {}): Client {
  return clientWith(
    {
      script,
      comlink: () => import("./client/messaging.js"),
      withEdge: (use) => import("./client/edge/index.js").then(use, notLoaded),
    },
    options,
  );
}

function script(): Script {
  // A bundler knows this form, and copies the file. It lies beside this one in dist/.
  const url = new URL("./worker.js", import.meta.url);
  const remedy = `Check that ${url} is served. If your bundler left it out, serve envy-graph/worker.js and pass it as workerUrl.`;
  // No worker may start from another origin, such as a CDN's, but one may import from there.
  const isForeign = "document" in globalThis && url.origin !== origin;
  return isForeign ? { source: `importScripts(${JSON.stringify(url)})`, remedy } : { url, remedy };
}

function notLoaded(cause: unknown): never {
  throw new EnvyGraphError(
    "unreachable",
    "The part of envy-graph that calls an endpoint did not load. Reload the page.",
    { cause },
  );
}
