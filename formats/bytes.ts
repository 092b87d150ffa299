import { refuse } from "../solver/model/errors.js";
import { kindOf } from "../solver/model/fields.js";
import { quote } from "../solver/model/wording.js";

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
