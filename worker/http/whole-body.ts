import { free } from "../memory/free.js";
import type { Lease } from "../memory/lease.js";
import { type BodyLimit, piecesOf } from "./body.js";

export async function wholeBody(request: Request, lease: Lease, limit: BodyLimit): Promise<Uint8Array> {
  const kept = new BodyCopy(lease);
  for await (const piece of piecesOf(request, lease, limit)) kept.add(piece);
  return kept.take();
}

/** Copies of pieces, paid for as they arrive, so that merely announcing a large body takes nothing from others. */
export class BodyCopy {
  bytes = 0;
  private pieces: Uint8Array[] = [];

  constructor(private readonly lease: Lease) {}

  add(piece: Uint8Array): void {
    this.bytes += piece.length;
    // Twice, for the moment when they are joined.
    this.lease.hold("body", 2 * this.bytes);
    this.pieces.push(this.lease.own(piece.slice()));
  }

  /** All in one. From here on the caller counts it, as part of its job. */
  take(): Uint8Array {
    const whole = this.lease.own(new Uint8Array(this.bytes));
    let at = 0;
    for (const piece of this.pieces.splice(0)) {
      whole.set(piece, at);
      at += piece.length;
      free(piece);
    }
    this.lease.hold("body", 0);
    return whole;
  }
}
