import type { Engine, Method } from "../../model/instance.js";
import type { Result } from "../../model/result.js";
import type { Values } from "../../model/table.js";
import { unlessAborted } from "../pace.js";
import { Connection, type Edge, type Hooks } from "./connection.js";
import type { Dtype } from "./contract.js";

/** The most that one request carries, and so the most that is ever sent twice. A larger upload is a session. */
const CHUNK_BYTES = 32 * 1024 * 1024;

export interface Job {
  agents: number;
  method: Method;
  engine: Engine;
}

/** Sends pieces of whole items, each short enough to copy in a moment. The result has positions for ids. */
export async function upload(
  edge: Edge,
  job: Job,
  pieces: AsyncIterable<Values>,
  total: number | null,
  { signal, onProgress }: Hooks,
): Promise<Result> {
  const connection = new Connection(edge, signal);
  let session: string | undefined;
  let dtype: Dtype = "i32";
  // As blobs, since `fetch` would copy a whole chunk's array while the page waits.
  let parts: Blob[] = [];
  let bytes = 0;
  let chunks = 0;
  let done = 0;

  async function send<T>(method: string, path: string): Promise<T> {
    const reply = await connection.request<T>(method, path, new Blob(parts));
    parts = [];
    bytes = 0;
    onProgress?.({ done, total });
    return reply;
  }

  async function sendChunk(): Promise<void> {
    session ??= `sessions/${(await connection.request<{ id: string }>("POST", "sessions", JSON.stringify({ ...job, dtype }))).id}`;
    await send("PUT", `${session}/chunks/${chunks++}?dtype=${dtype}`);
  }

  async function sendAll(): Promise<Result> {
    onProgress?.({ done, total });
    for await (const piece of pieces) {
      const kind = piece.BYTES_PER_ELEMENT === 4 ? "i32" : "f64";
      if (bytes > 0 && (kind !== dtype || bytes + piece.byteLength > CHUNK_BYTES)) await sendChunk();
      dtype = kind;
      parts.push(new Blob([piece as BlobPart]));
      bytes += piece.byteLength;
      done += piece.length / job.agents;
    }
    if (!session) {
      return send("POST", `allocate?agents=${job.agents}&dtype=${dtype}&method=${job.method}&engine=${job.engine}`);
    }
    await sendChunk();
    return connection.request("GET", `${session}/result`);
  }

  try {
    // A source of pieces may keep us waiting for ever, and an abort must not wait with us.
    return await unlessAborted(sendAll(), signal);
  } finally {
    const erased = session && connection.erase(session);
    if (!signal?.aborted) await erased;
  }
}
