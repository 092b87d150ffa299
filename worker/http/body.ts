import { grouped, refuse } from "../../sdk/internal.js";
import { limits } from "../limits.js";
import { free } from "../memory/free.js";
import type { Lease } from "../memory/lease.js";
import { Refusal } from "./problem.js";

/** The most that one read waits for. */
const READ_BYTES = 256 * 1024;
/** A long body gets a longer buffer: the kernel runs faster when it takes turns with the runtime less often. */
const LONGEST_BUFFER = 8 * READ_BYTES;
const DISCARD_BYTES = 32 * 1024;

export interface BodyLimit {
  bytes: number;
  remedy: string;
}

/** Content-Length, if it is there and within the limit. */
export function declaredBytes({ headers }: Request, limit: BodyLimit): number | undefined {
  const header = headers.get("content-length");
  if (header !== null) requireWithin(Number(header), limit);
  return header === null ? undefined : Number(header);
}

/**
 * The body as it arrives, through one buffer: a piece is valid until the next is asked for. Each is a whole number of
 * `unit` bytes, except that a body which ends inside a unit yields a blank piece of that remainder's length last.
 */
export async function* piecesOf(
  request: Request,
  lease: Lease,
  limit: BodyLimit,
  unit = 1,
): AsyncGenerator<Uint8Array> {
  const declared = declaredBytes(request, limit);
  if (!request.body) return;
  const roomy = Math.min(LONGEST_BUFFER, Math.max(READ_BYTES, (declared ?? 0) >> 4));
  const size = Math.min(roomy, (declared ?? Infinity) + unit);
  // The runtime reads into a buffer of its own first.
  lease.hold("buffer", 2 * size);
  const reader = request.body.getReader({ mode: "byob" });
  let buffer = new Uint8Array(size);
  let carried = 0;
  let received = 0;
  try {
    for (;;) {
      // Asking for little at first means that a fault near the start is answered without waiting for more.
      const piece = await readMore(
        reader,
        buffer.subarray(carried),
        Math.min(received + 1, READ_BYTES, size - carried),
      );
      lease.renew();
      buffer = new Uint8Array(piece.buffer as ArrayBuffer);
      if (!piece.length) break;
      received += piece.length;
      requireWithin(received, limit);
      const filled = carried + piece.length;
      carried = filled % unit;
      if (filled > carried) yield buffer.subarray(0, filled - carried);
      buffer.copyWithin(0, filled - carried, filled);
    }
    if (received < (declared ?? 0)) brokenOff();
    if (carried > 0) yield new Uint8Array(carried);
  } finally {
    reader.releaseLock();
    free(buffer);
  }
}

/** Reads a refused body to its end, unless that is far off. */
export async function discard(body: ReadableStream): Promise<void> {
  const reader = body.getReader({ mode: "byob" });
  const deadline = Date.now() + 1000 * limits.idleSeconds;
  let piece: Uint8Array = new Uint8Array(DISCARD_BYTES);
  for (let left = 2 * limits.binaryBytes; piece.length > 0 && left > 0 && Date.now() < deadline; left -= piece.length) {
    piece = await readMore(reader, new Uint8Array(piece.buffer), DISCARD_BYTES).catch(() => new Uint8Array(0));
  }
}

/** Empty at the end of the body. The read takes `view`'s buffer away, and the piece brings it back. */
async function readMore(reader: ReadableStreamBYOBReader, view: Uint8Array, atLeast: number): Promise<Uint8Array> {
  let isStalled = false;
  const timer = setTimeout(() => {
    isStalled = true;
    reader.cancel().catch(() => {});
  }, 1000 * limits.idleSeconds);
  const read = await reader.readAtLeast(atLeast, view).catch(() => undefined);
  clearTimeout(timer);
  if (isStalled) refuse("timeout", `The body stalled for ${limits.idleSeconds} seconds. Send it again.`);
  return read ? (read.value ?? new Uint8Array(0)) : brokenOff();
}

function brokenOff(): never {
  refuse("invalid_request", "The body broke off before its end. Send it again.");
}

function requireWithin(bytes: number, limit: BodyLimit): void {
  if (bytes <= limit.bytes) return;
  const detail = `The body is past the limit of ${grouped(limit.bytes)} bytes. ${limit.remedy}`;
  throw new Refusal("too_large", detail, { status: 413 });
}
