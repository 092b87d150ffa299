// `npm start`: the endpoint and the playground, on loopback.

import { parseArgs } from "node:util";
import { startEdge } from "./miniflare.js";

const SETTINGS = ["TOKEN", "CORS_ORIGINS", "SESSION_SECONDS", "ROOM_SECONDS"];

function readPort(): number {
  const { port = "8787" } = parseArgs({ options: { port: { type: "string" } } }).values;
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error(`--port is "${port}", but must be 0 to 65535.`);
  return Number(port);
}

try {
  const vars: Record<string, string> = {};
  for (const name of SETTINGS) {
    const value = process.env[`ENVY_GRAPH_${name}`];
    if (value !== undefined) vars[name] = value;
  }
  const edge = await startEdge({ port: readPort(), persist: ".wrangler/state/sessions", vars });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    // Miniflare's own handlers would exit at once, with a status that npm reports as a failure.
    process.removeAllListeners(signal).on(signal, () => edge.close().finally(() => process.exit(0)));
  }
  console.log(`envy-graph is ready on ${edge.url}. Ctrl+C stops it.`);
} catch (error) {
  const { message } = error as Error;
  const isTaken = /address already in use|EADDRINUSE/i.test(message);
  console.error(isTaken ? "That port is in use. Choose another: npm start -- --port 8788" : message);
  process.exitCode = 1;
}
