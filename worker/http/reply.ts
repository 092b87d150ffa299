// A result can run to many megabytes of JSON, so it is written as it is read, and never held as one text.

import { Lease } from "../memory/lease.js";

const BATCH_CHARACTERS = 128 * 1024;
const NUMBERS_AT_ONCE = 8_192;
const headers = { "content-type": "application/json", "cache-control": "no-store" };

/** Answers with what `work` returns. The memory that it took is given back once the reply has been read. */
export async function replyWith(work: (lease: Lease) => unknown, status = 200): Promise<Response> {
  const lease = new Lease();
  try {
    const texts = jsonOf(await work(lease));
    lease.returnKernel();
    const first = batchOf(texts);
    if (first.length >= BATCH_CHARACTERS) return new Response(streamOf(first, texts, lease), { status, headers });
    lease.end();
    return new Response(first, { status, headers });
  } catch (error) {
    lease.end();
    throw error;
  }
}

function streamOf(first: string, rest: Generator<string>, lease: Lease): ReadableStream {
  const encoder = new TextEncoder();
  // If the reader stalls and the lease runs out, this lets go of the result.
  lease.onEnd = () => rest.return(undefined);
  return new ReadableStream({
    start: (controller) => controller.enqueue(encoder.encode(first)),
    pull(controller) {
      lease.renew();
      const text = batchOf(rest);
      if (text) return controller.enqueue(encoder.encode(text));
      lease.end();
      controller.close();
    },
    cancel: () => lease.end(),
  });
}

function batchOf(texts: Generator<string>): string {
  let batch = "";
  while (batch.length < BATCH_CHARACTERS) {
    const next = texts.next();
    if (next.done) break;
    batch += next.value;
  }
  return batch;
}

/** What `JSON.stringify` gives for plain data, in parts. An Int32Array counts as a list, and a list that starts with a number holds only numbers. */
function* jsonOf(value: unknown): Generator<string> {
  if (typeof value !== "object" || value === null) yield JSON.stringify(value);
  else if (!Array.isArray(value) && !(value instanceof Int32Array)) {
    yield "{";
    let comma = "";
    for (const [key, member] of Object.entries(value)) {
      if (member === undefined) continue;
      yield `${comma}${JSON.stringify(key)}:`;
      yield* jsonOf(member);
      comma = ",";
    }
    yield "}";
  } else {
    const step = typeof value[0] === "number" ? NUMBERS_AT_ONCE : 1;
    yield "[";
    for (let at = 0; at < value.length; at += step) {
      if (at > 0) yield ",";
      if (step > 1) yield value.slice(at, at + step).join();
      else yield* jsonOf(value[at]);
    }
    yield "]";
  }
}
