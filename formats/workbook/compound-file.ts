// The container of an .xls file (Microsoft's MS-CFB): streams that are stored as chains of sectors.

/** Sector numbers from here up mark the end of a chain, or a sector that is in none. */
const MARKS = 0xfffffffa;

const SMALL_SECTOR = 64;
const ENTRY = 128;

/** The streams at the top of the file, by lower-case name. Each is gathered only when asked for. */
export function readStreams(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const header = viewOf(bytes);
  const u32 = (at: number) => header.getUint32(at, true);
  const size = header.getUint16(26, true) === 4 ? 4_096 : 512;
  const sectors = bytes.subarray(size);
  const next = viewOf(gather(sectors, size, tableSectors(bytes, size)));
  const large = (first: number) => gather(sectors, size, chain(first, next));

  const directory = large(u32(48));
  const field = (entry: number, at: number) => viewOf(directory).getUint32(entry * ENTRY + at, true);
  const small = (first: number) => gather(large(field(0, 116)), SMALL_SECTOR, chain(first, viewOf(large(u32(60)))));
  const streams = new Map<string, () => Uint8Array>();
  // The top entries form a tree under the root. A workbook that is embedded in this file lies in another.
  const entries = new Set([field(0, 76)]);
  for (const entry of entries) {
    if (entry >= MARKS) continue;
    entries.add(field(entry, 68)).add(field(entry, 72));
    const [name] = new TextDecoder("utf-16le")
      .decode(directory.subarray(entry * ENTRY, entry * ENTRY + 64))
      .split("\0");
    const [first, length] = [field(entry, 116), field(entry, 120)];
    streams.set(name.toLowerCase(), () => (length < u32(56) ? small : large)(first).subarray(0, length));
  }
  return streams;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The sectors of the table that gives each sector's successor. The header lists 109, and a chain lists the rest. */
function tableSectors(bytes: Uint8Array, size: number): number[] {
  const u32 = (at: number) => viewOf(bytes).getUint32(at, true);
  const words = (from: number, count: number) => Array.from({ length: count }, (_, at) => u32(from + 4 * at));
  const count = u32(44);
  if (count * size > bytes.length) throw new Error("The table of sectors is larger than the file.");
  const listed = words(76, 109);
  for (let sector = u32(68); listed.length < count; sector = listed.pop() as number)
    listed.push(...words((sector + 1) * size, size / 4));
  return listed.slice(0, count);
}

function chain(first: number, next: DataView): number[] {
  const sectors = new Set<number>();
  for (let sector = first; sector < MARKS; sector = next.getUint32(4 * sector, true)) {
    if (sectors.has(sector)) throw new Error("A chain of sectors runs in a circle.");
    sectors.add(sector);
  }
  return [...sectors];
}

function gather(source: Uint8Array, size: number, sectors: number[]): Uint8Array {
  if (sectors.some((sector) => sector * size >= source.length)) throw new Error("A sector lies past the end.");
  const whole = new Uint8Array(sectors.length * size);
  for (const [at, sector] of sectors.entries())
    whole.set(source.subarray(sector * size, (sector + 1) * size), at * size);
  return whole;
}
