// A link carries saved work as deflated JSON in its fragment, which a browser never sends to the server.

import { savedOf, toJson } from "../work/saved-format.js";
import type { Work } from "../work/work.js";
import { MOST_BYTES, readSaved } from "./read.js";

/** Browsers take more, but little that carries a link to somebody else does. */
const LONGEST_LINK = 60_000;

export async function writeLink(work: Work): Promise<string> {
  const deflated = new Blob([toJson(savedOf(work))]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  if (bytes.length > (LONGEST_LINK * 3) / 4)
    throw new Error("This table is too large for a link. Download it as “Table and rules”, and send the file.");
  const base64 = btoa(String.fromCharCode(...bytes));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function readLink(code: string): Promise<Work> {
  const saved = await inflate(code).catch(() => {
    throw new Error("It is cut short or damaged. Ask for it again, and copy the whole of it.");
  });
  return readSaved(saved, "link");
}

async function inflate(code: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  let size = 0;
  // A short link can inflate to more than memory holds.
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MOST_BYTES) output.error();
      else output.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded),
  ).json();
}
