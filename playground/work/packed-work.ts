// Sending a large table to a worker or to storage would copy it in one long task. A blob travels without a copy.

import type { Work } from "./work.js";

/** In a blob, the values are little-endian doubles, one row after another. */
export type PackedWork = Omit<Work, "rows"> & { rows: Work["rows"] | Blob };

/** How many values are copied in one task. */
const SLICE_VALUES = 100_000;

/** Each version of a table is both divided and saved, from the same blob. */
let latest: { rows: Work["rows"]; blob: Promise<Blob> } | undefined;

export async function pack(work: Work): Promise<PackedWork> {
  const { rows, items } = work;
  if (rows.length * items.length <= SLICE_VALUES) return work;
  if (latest?.rows !== rows) latest = { rows, blob: blobOf(rows, Math.ceil(SLICE_VALUES / items.length)) };
  return { ...work, rows: await latest.blob };
}

export async function unpack(packed: PackedWork): Promise<Work> {
  const { rows, agents } = packed;
  return { ...packed, rows: rows instanceof Blob ? await rowsIn(rows, agents.length) : rows };
}

export async function rowsIn(blob: Blob, count: number): Promise<Float64Array[]> {
  const values = new Float64Array(await blob.arrayBuffer());
  const length = values.length / count;
  return Array.from({ length: count }, (_, row) => values.subarray(row * length, (row + 1) * length));
}

async function blobOf(rows: Work["rows"], step: number): Promise<Blob> {
  const parts: Blob[] = [];
  for (let first = 0; first < rows.length; first += step) {
    await new Promise((resume) => setTimeout(resume));
    parts.push(new Blob(rows.slice(first, first + step) as BlobPart[]));
  }
  return new Blob(parts);
}
