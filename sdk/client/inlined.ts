import { kernelHex } from "../../generated/kernel.js";
import { WORKER_AROUND_KERNEL } from "../../generated/worker.js";
import { clientWith } from "./client.js";
import { allocateAtEdge, goesToEdge, streamToEdge } from "./edge/index.js";
import { transfer, wrap } from "./messaging.js";
import type { Client, ClientOptions } from "./options.js";

/** Solves in a worker, or at the edge. Nothing starts before the first call, so this is safe on a server too. */
export function createClient(options: ClientOptions = {}): Client {
  const remedy =
    "If a Content-Security-Policy forbids blob: workers, serve envy-graph/worker.js and pass it as workerUrl.";
  return clientWith(
    {
      script: () => ({ source: WORKER_AROUND_KERNEL.join(kernelHex()), remedy }),
      comlink: () => ({ transfer, wrap }),
      withEdge: (use) => use({ allocateAtEdge, goesToEdge, streamToEdge }),
    },
    options,
  );
}
