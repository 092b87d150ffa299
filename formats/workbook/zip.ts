import { refuse } from "../../solver/model/errors.js";
import { grouped } from "../../solver/model/wording.js";
import { SAVE_AS_CSV } from "./sheet.js";

const MOST_BYTES = 250_000_000;

/** Deflate packs at most 1,032 bytes into one, so a slice unpacks to at most 17 MB. */
const SLICE = 16_384;

/** Says that the real number is in the ZIP64 record. */
const ELSEWHERE = 0xffffffff;

interface Entry {
  isDeflated: boolean;
  checksum: number;
  /** As declared, which may be a lie. */
  size: number;
  packedSize: number;
  header: number;
}

/** A zip archive (PKWARE's APPNOTE 6.3), whose parts are unpacked piece by piece and counted as they come. */
export class Zip {
  private readonly view: DataView;
  private readonly entries = new Map<string, Entry>();
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    for (let at = this.findDirectory(); this.u32(at) === 0x02014b50; ) at = this.readEntry(at);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Refuses a part that admits to being too large, before any of it is unpacked. */
  requireRoomFor(path: string): void {
    requireUnpackable(this.unpacked + this.entry(path).size);
  }

  async *read(path: string): AsyncGenerator<Uint8Array> {
    const { isDeflated, checksum, packedSize, header } = this.entry(path);
    const start = header + 30 + this.u16(header + 26) + this.u16(header + 28);
    const packed = inSlices(this.bytes.subarray(start, start + packedSize));
    const reader = (isDeflated ? packed.pipeThrough(new DecompressionStream("deflate-raw")) : packed).getReader();
    let crc = 0;
    try {
      for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
        this.unpacked += piece.value.length;
        requireUnpackable(this.unpacked);
        crc = crc32(piece.value, crc);
        yield piece.value;
      }
    } finally {
      await reader.cancel().catch(() => {});
    }
    if (checksum !== 0 && crc !== checksum) throw new Error(`${path} fails its checksum.`);
  }

  private entry(path: string): Entry {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`The archive has no ${path}.`);
    return entry;
  }

  private findDirectory(): number {
    const end = this.bytes.findLastIndex((_, at) => at + 22 <= this.bytes.length && this.u32(at) === 0x06054b50);
    if (end < 0) throw new Error("The archive has no directory.");
    const start = this.u32(end + 16);
    return start === ELSEWHERE ? this.u64(this.u64(end - 12) + 48) : start;
  }

  /** Returns where the next entry starts. */
  private readEntry(at: number): number {
    const extra = at + 46 + this.u16(at + 28);
    const comment = extra + this.u16(at + 30);
    let field = extra;
    while (field < comment && this.u16(field) !== 1) field += 4 + this.u16(field + 2);
    let wide = 0;
    const [size, packedSize, header] = [24, 20, 42].map((place) => {
      const narrow = this.u32(at + place);
      return narrow === ELSEWHERE && field < comment ? this.u64(field + 4 + 8 * wide++) : narrow;
    });
    const path = new TextDecoder().decode(this.bytes.subarray(at + 46, extra));
    this.entries.set(path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase(), {
      isDeflated: this.u16(at + 10) !== 0,
      checksum: this.u32(at + 16),
      size: size === ELSEWHERE ? 0 : size,
      packedSize,
      header,
    });
    return comment + this.u16(at + 32);
  }

  private u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  private u32(at: number): number {
    return this.view.getUint32(at, true);
  }

  private u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }
}

function requireUnpackable(bytes: number): void {
  if (bytes > MOST_BYTES)
    refuse("too_large", `The workbook unpacks to more than the limit of ${grouped(MOST_BYTES)} bytes. ${SAVE_AS_CSV}`);
}

function inSlices(bytes: Uint8Array): ReadableStream<Uint8Array<ArrayBuffer>> {
  let at = 0;
  return new ReadableStream({
    pull(stream) {
      if (at >= bytes.length) return stream.close();
      stream.enqueue(bytes.slice(at, at + SLICE));
      at += SLICE;
    },
  });
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
