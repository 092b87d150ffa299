import {
  AUTO_VALUES,
  DEEPEST,
  EDGE_AGENTS,
  EDGE_ITEMS,
  EDGE_REQUEST_SECONDS,
  EDGE_TEXT_BYTES,
} from "../sdk/internal.js";

/** What `/v1/health` lists. Local workerd enforces nothing, so these are what keeps the Worker within Cloudflare's. */
export const limits = Object.freeze({
  agents: EDGE_AGENTS,
  /** With engine "ts", whose tables are not in the kernels' share of the memory. */
  tsAgents: 256,
  /** Copies included. */
  items: EDGE_ITEMS,
  /** Agents × items, where the whole table is held. `auto` needs this much to give the local answer. */
  heldValues: AUTO_VALUES,
  /** Over all quotas: their agents × their items, and for each as many as the instance has agents and items. */
  quotaSize: 10_000_000,
  /** Agents × categories, quotas with a max for each agent among them. */
  caps: 2_000_000,
  /** What one JSON or CSV request may cost: see memory/cost.ts. */
  work: 10_000_000_000,
  textBytes: EDGE_TEXT_BYTES,
  jsonDepth: DEEPEST,
  binaryBytes: 100_000_000,
  /** The body that creates a session. */
  settingsBytes: 256 * 1024,
  chunks: 100_000,
  /** For all requests and sessions in an isolate. The rest of its 128 MB is for code, and garbage not yet collected. */
  memoryBytes: 100 * 1024 * 1024,
  /** The longest wait for more of a body, or for a reply to be read. */
  idleSeconds: 30,
  requestSeconds: EDGE_REQUEST_SECONDS,
});

export const USE_BINARY =
  "Send additive values in binary (application/octet-stream) or through a session. Solve anything larger on your own device.";
export const USE_SESSION = "Send the items in chunks, through a session (POST /v1/sessions).";
export const USE_DEVICE = "Solve it on your own device.";
