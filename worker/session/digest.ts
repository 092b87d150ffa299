import type { Dtype } from "../../sdk/internal.js";
import type { ItemBody } from "../http/item-body.js";
import type { Lease } from "../memory/lease.js";

/** Reads a chunk, shows each piece to `take`, and returns what tells this chunk from any other. */
export async function digestOf(
  body: ItemBody,
  dtype: Dtype,
  lease: Lease,
  take?: (piece: Uint8Array) => Promise<void>,
): Promise<string> {
  const hash = new crypto.DigestStream("SHA-256");
  const writer = hash.getWriter();
  for await (const piece of body.pieces(lease)) {
    await take?.(piece);
    await writer.write(piece);
  }
  await writer.close();
  const bytes = new Uint8Array(await hash.digest);
  lease.renew();
  return `${dtype}:sha-256:${btoa(String.fromCharCode(...bytes))}`;
}
