import type { EnvyGraphError } from "../../../solver/model/errors.js";
import type { Engine, Method } from "../../../solver/model/instance.js";
import type { Result } from "../../../solver/model/result.js";
import type { Values } from "../../../solver/model/table.js";
import { unlessAborted } from "../pace.js";
import { BRISK_MS, Connection, type Edge, type Hooks } from "./connection.js";
import type { Dtype } from "./contract.js";
import { blameAge, isUnknownThere, NO_MARKET, withOlderServer } from "./older-server.js";

/** The most that one request carries, and so the most that is ever sent twice. A larger upload is a session. */
const CHUNK_BYTES = 32 * 1024 * 1024;

export interface Job {
  agents: number;
  method: Method;
  engine: Engine;
  /** For "market", from its plan. It leads a single body, and is a setting of a session. */
  forecast?: number[];
  /** Whether "market" is the client's own choice, so that "stream" will do on a server that has no market. */
  mayFallBack?: boolean;
}

/** A piece that the edge has not acknowledged: a blob, since `fetch` would copy an array while the page waits. */
interface Part {
  blob: Blob;
  /** How many items there are up to its end. */
  end: number;
}

interface Stored {
  chunks: number;
  items: number;
}

/** Sends pieces of whole items, each short enough to copy in a moment. The result has positions for ids. */
export async function upload(
  edge: Edge,
  { mayFallBack, ...asked }: Job,
  pieces: AsyncIterable<Values>,
  total: number | null,
  { signal, onProgress }: Hooks,
): Promise<Result> {
  const connection = new Connection(edge, signal);
  let job = asked;
  let session: string | undefined;
  let dtype: Dtype = "i32";
  let parts: Part[] = [];
  let chunkBytes = CHUNK_BYTES;
  let chunks = 0;
  let hasGivenUpChunk = false;

  const bytesOf = (list: Part[]): number => list.reduce((sum, { blob }) => sum + blob.size, 0);

  /** Undefined if the link is too slow for so much, and the next chunk will be smaller. */
  async function send<T>(method: string, path: string, list: Part[], mayShrink: boolean): Promise<T | undefined> {
    const body = new Blob(list.map(({ blob }) => blob));
    const reply = await connection.request<T>(method, path, body, mayShrink && list.length > 1);
    const pace = BRISK_MS / connection.lastMs;
    if (!reply || pace < 1) chunkBytes = body.size * (reply ? pace : 1 / 4);
    else if (pace > 2) chunkBytes = Math.min(CHUNK_BYTES, 2 * chunkBytes);
    return reply;
  }

  /** For a request that names the method. */
  function orFallingBack<T>(request: () => Promise<T>): Promise<T> {
    return request().catch((error: EnvyGraphError) => {
      if (!mayFallBack || job.method !== "market" || !isUnknownThere(error)) blameAge(error);
      job = { ...job, method: "stream", forecast: undefined };
      return request();
    });
  }

  function openSession(): Promise<{ id: string }> {
    return connection.request("POST", "sessions", JSON.stringify({ ...job, dtype }));
  }

  function sendWhole(maySplit: boolean): Promise<Result | undefined> {
    const { agents, method, engine, forecast } = job;
    const query = `agents=${agents}&dtype=${dtype}&method=${method}&engine=${engine}${forecast ? "&forecast=true" : ""}`;
    const preface = forecast ? [{ blob: new Blob([Float64Array.from(forecast)]), end: 0 }] : [];
    return send("POST", `allocate?${query}`, [...preface, ...parts], maySplit);
  }

  async function sendChunk(): Promise<void> {
    session ??= `sessions/${(await orFallingBack(openSession)).id}`;
    let bytes = 0;
    const chunk = parts.filter(({ blob }, index) => {
      bytes += blob.size;
      return index === 0 || bytes <= chunkBytes;
    });
    const stored = await send<Stored>("PUT", `${session}/chunks/${chunks}?dtype=${dtype}`, chunk, true).catch(
      (error: EnvyGraphError) => {
        if (error.code !== "chunk_conflict" || !hasGivenUpChunk) throw error;
        // The larger chunk had arrived after all, and only its reply was lost.
        return connection.request<Stored>("GET", session as string);
      },
    );
    hasGivenUpChunk = !stored;
    if (!stored) return;
    chunks = stored.chunks;
    parts = parts.filter(({ end }) => end > stored.items);
    onProgress?.({ done: stored.items, total });
  }

  async function sendAll(): Promise<Result> {
    let end = 0;
    onProgress?.({ done: 0, total });
    // A session could not give what `auto` does with the whole table.
    const maySplit = job.method !== "auto";
    for await (const piece of pieces) {
      const kind = piece.BYTES_PER_ELEMENT === 4 ? "i32" : "f64";
      while (maySplit && parts.length > 0 && (kind !== dtype || bytesOf(parts) + piece.byteLength > chunkBytes))
        await sendChunk();
      dtype = kind;
      end += piece.length / job.agents;
      parts.push({ blob: new Blob([piece as BlobPart]), end });
    }
    const result = !session && (await orFallingBack(() => sendWhole(maySplit)));
    if (result) return result;
    while (parts.length > 0) await sendChunk();
    return connection.request("GET", `${session}/result`);
  }

  try {
    // A source of pieces may keep us waiting for ever, and an abort must not wait with us.
    const result = await unlessAborted(sendAll(), signal);
    return job === asked ? result : withOlderServer(result, NO_MARKET);
  } finally {
    const erased = session && connection.erase(session);
    if (!signal?.aborted) await erased;
  }
}
