import { refuse } from "../solver/model/errors.js";
import { option, say } from "../solver/model/message.js";
import { quote } from "../solver/model/wording.js";
import { isWorkbook, startsWith, toBytes } from "./bytes.js";
import { lineAt, note, type Reading } from "./reading.js";

/** Bytes 0x80 to 0x9f of Windows-1252, which some versions of Node decode as control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLE = 512;

/** A file's text, with "\n" for every line end. */
export function decode(input: string | Uint8Array | ArrayBuffer, reading: Reading): string {
  const text = typeof input === "string" ? input : decodeBytes(toBytes(input), reading);
  return unfenced(text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n"));
}

/** Text copied from a chat or a README often brings its code fence. Line numbers stay as they were. */
function unfenced(text: string): string {
  const [opening] = /^\s*```\w*(?=\n)/.exec(text) ?? [];
  if (!opening || !text.trimEnd().endsWith("\n```")) return text;
  return opening.replace(/`.*/, "") + text.trimEnd().slice(opening.length, -3);
}

function decodeBytes(bytes: Uint8Array, reading: Reading): string {
  if (isWorkbook(bytes))
    refuse(
      "invalid_file",
      'This is a workbook or a zip archive, not text. Save the sheet as CSV, or read it with parseWorkbook from "envy-graph/excel".',
    );
  const encoding = markedEncoding(bytes) ?? reading.options.encoding ?? unmarkedUtf16(bytes);
  const text = decodeAs(encoding ?? "utf-8", bytes);
  if (isBinary(text ?? new TextDecoder().decode(bytes.subarray(0, SAMPLE))))
    refuse("invalid_file", "This is not a text file that can be read. Save the table as CSV in UTF-8.");
  if (text !== undefined) return text;
  if (encoding) refuseDamage(encoding, bytes);
  return decodeLegacy(bytes, reading);
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  return startsWith(bytes, 0xfe, 0xff) ? "utf-16be" : undefined;
}

/** Digits and separators leave every second byte of UTF-16 at zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 5) return "utf-16le";
  return zeros(0) > sample.length / 5 ? "utf-16be" : undefined;
}

function isBinary(text: string): boolean {
  const controls = [...text.slice(0, SAMPLE)].filter((character) => character < "\t").length;
  return controls > Math.min(text.length, SAMPLE) / 50 + 3 || text.startsWith("%PDF-");
}

/** Undefined if the bytes are not valid in that encoding. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = strictDecoder(encoding);
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    return refuse("too_large", "The file is too large to hold as text. Split the instance.");
  }
}

function strictDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    return refuse("invalid_option", say`Set ${option("encoding")} to a name such as "gbk", not ${quote(encoding)}.`);
  }
}

function refuseDamage(encoding: string, bytes: Uint8Array): never {
  const text = new TextDecoder(encoding).decode(bytes);
  const line = lineAt(text, text.indexOf("\ufffd"));
  return refuse("invalid_file", `${line} has bytes that are not ${encoding}. Retype it, and save the file as UTF-8.`);
}

/** Any bytes decode as Windows-1252, so believe it only if the outcome looks like a Western language. */
function decodeLegacy(bytes: Uint8Array, reading: Reading): string {
  const text = decodeAs("windows-1252", bytes) ?? "";
  const strange = text.search(/[\x80-\x9f]|[^\0-\x7f\s]{4}|\p{L}[³¹¿]\p{L}/u);
  if (strange >= 0)
    refuse(
      "ambiguous_file",
      say`${lineAt(text, strange)} is neither UTF-8 nor Windows-1252. Save the file as UTF-8, or set ${option("encoding")} to its code page, such as "windows-1251" or "gbk".`,
    );
  const partlyUtf8 = /[\xa0-\xff\u2010-\u20ac]/.test(new TextDecoder().decode(bytes));
  if (partlyUtf8) refuseDamage("UTF-8", bytes);
  const cause = "The file is not UTF-8, so it was read as Windows-1252.";
  note(reading, "encoding", say`${cause} If names look wrong, set ${option("encoding")}.`);
  return text;
}
