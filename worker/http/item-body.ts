// The binary body: little-endian values, every agent's for one item and then every agent's for the next.

import { counted, type Dtype, grouped, readChoice, refuse, requireAtMost, type Values } from "../../sdk/internal.js";
import { limits, USE_DEVICE } from "../limits.js";
import type { Lease } from "../memory/lease.js";
import { type BodyLimit, declaredBytes, piecesOf } from "./body.js";

const ARRAYS = { i32: Int32Array, f64: Float64Array };

export function readDtype(dtype: unknown): Dtype {
  return readChoice<Dtype>(dtype, "dtype", ["i32", "f64"], "invalid_option");
}

export class ItemBody {
  /** How many items Content-Length promises, if it is there. */
  readonly declared?: number;
  /** The bytes before the first item, complete once the first piece has come. */
  readonly preface: Uint8Array;
  private readonly itemBytes: number;
  private readonly limit: BodyLimit;

  /** `first` is the number of the body's first item. A preface must be as long as a whole number of items.
   * What the headers already rule out is refused here. */
  constructor(
    private readonly request: Request,
    private readonly form: { agents: number; dtype: Dtype; first: number; prefaceBytes?: number },
    remedy: string,
  ) {
    this.itemBytes = form.agents * ARRAYS[form.dtype].BYTES_PER_ELEMENT;
    this.preface = new Uint8Array(form.prefaceBytes ?? 0);
    this.limit = { bytes: limits.binaryBytes, remedy };
    const bytes = declaredBytes(request, this.limit);
    if (bytes !== undefined) this.declared = this.itemsIn(bytes);
  }

  /** Whole items, wherever the network cut the body. A piece is valid until the next is asked for. */
  async *pieces(lease: Lease): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    for await (const piece of piecesOf(this.request, lease, this.limit, this.itemBytes)) {
      const lead = piece.subarray(0, Math.max(0, this.preface.length - bytes));
      if (lead.length > 0) this.preface.set(lead, bytes);
      bytes += piece.length;
      this.itemsIn(bytes);
      if (bytes >= this.preface.length) yield piece.subarray(lead.length);
    }
    if (bytes < this.preface.length)
      refuse("invalid_instance", `The body ends at byte ${grouped(bytes)}, inside the forecast.`);
  }

  /** Workers run on little-endian machines only. */
  readonly valuesOf = ({ buffer, byteOffset, length }: Uint8Array): Values => {
    const type = ARRAYS[this.form.dtype];
    return new type(buffer as ArrayBuffer, byteOffset, length / type.BYTES_PER_ELEMENT);
  };

  private itemsIn(bytes: number): number {
    const { agents, dtype, first } = this.form;
    const items = Math.max(0, Math.floor((bytes - this.preface.length) / this.itemBytes));
    requireAtMost(first + items, limits.items, "items at the edge", USE_DEVICE);
    const rest = bytes % this.itemBytes;
    if (rest === 0) return items;
    refuse(
      "invalid_instance",
      `The body ends at byte ${grouped(bytes)}, inside item ${first + items}, which has ${grouped(rest)} of the ${grouped(this.itemBytes)} bytes that ${counted(agents, "agent")} need as ${dtype}. Send whole items, and check agents and dtype.`,
    );
  }
}
