import { refuse } from "../model/errors.js";
import { kindOf } from "../model/fields.js";
import { quote } from "../model/wording.js";

export function toBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (kindOf(input) === "ArrayBuffer") return new Uint8Array(input);
  return refuse(
    "invalid_file",
    `Expected a file's contents, but got ${quote(input)}. Read the file and pass its bytes.`,
  );
}

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 0x03, 0x04);
}

/** A zip archive (.xlsx, .ods) or a compound file (.xls). */
export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);
}

const DIRECTORY_END = { signature: 0x06054b50, length: 22 };
const DIRECTORY_ENTRY = { signature: 0x02014b50, length: 46 };

/** How many bytes a zip archive's directory says that it unpacks to; 0 if there is no directory. */
export function unzippedSize(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isAt = (at: number, { signature, length }: typeof DIRECTORY_END) =>
    at + length <= bytes.length && view.getUint32(at, true) === signature;
  const end = bytes.findLastIndex((_, at) => isAt(at, DIRECTORY_END));
  if (end < 0) return 0;
  let size = 0;
  for (let at = view.getUint32(end + 16, true); isAt(at, DIRECTORY_ENTRY); ) {
    // The largest value only says that the size is kept elsewhere, as some writers do for small files too.
    const declared = view.getUint32(at + 24, true);
    if (declared !== 0xffffffff) size += declared;
    // A name, an extra field and a comment follow each entry.
    at += [28, 30, 32].reduce((sum, field) => sum + view.getUint16(at + field, true), DIRECTORY_ENTRY.length);
  }
  return size;
}
