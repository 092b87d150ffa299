import { gzipSync } from "node:zlib";

/** Little-endian numbers, each given as [bytes, value]. */
const fields = (...pairs) =>
  Buffer.concat(pairs.map(([length, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, length)));

/** A zip archive that may declare any `size` for its parts, and may keep sizes in ZIP64 fields. */
export function zipOf(files, { size, isWide } = {}) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const gzip = gzipSync(content);
    const [name, packed, checksum] = [Buffer.from(path), gzip.subarray(10, -8), gzip.readUInt32LE(gzip.length - 8)];
    const sizes = [size ?? Buffer.byteLength(content), packed.length];
    const extra = isWide ? fields([2, 1], [2, 16], [8, sizes[0]], [8, sizes[1]]) : Buffer.alloc(0);
    const [whole, small] = isWide ? [0xffffffff, 0xffffffff] : sizes;
    const shared = fields(
      [4, 45],
      [2, 8],
      [4, 0],
      [4, checksum],
      [4, small],
      [4, whole],
      [2, name.length],
      [2, extra.length],
    );
    directory.push(fields([4, 0x02014b50], [2, 45]), shared, fields([6, 0], [4, 0], [4, offset]), name, extra);
    parts.push(Buffer.concat([fields([4, 0x04034b50]), shared, name, extra, packed]));
    offset += parts.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = fields([8, 0x06054b50], [2, parts.length], [2, parts.length], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...parts, listing, end]);
}
