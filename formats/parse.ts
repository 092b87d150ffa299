import { refuse } from "../solver/model/errors.js";
import type { Instance } from "../solver/model/instance.js";
import { toBytes } from "./bytes.js";
import { readCsv } from "./csv.js";
import { decode } from "./decode.js";
import { instanceFromJson } from "./json.js";
import { readJson } from "./json-syntax.js";
import type { ParseOptions } from "./options.js";
import { readPlain } from "./plain/plain.js";
import { readPreflib } from "./preflib.js";
import { type Bounds, finishReading, type Parsed, type Reading, refuseOptions, startReading } from "./reading.js";
import type { Grid } from "./table/grid.js";
import { withLists } from "./table/lists.js";
import { readTable } from "./table/read-table.js";

export type { Bounds, Parsed, ParseOptions };

/** In bytes. A smaller file gains nothing by it. */
const SCANNED_FROM = 4_000;

/** Reads an instance from CSV, TSV, JSON or PrefLib. Pass bytes where you have them, so that the encoding is detected. */
export function parse(input: string | Uint8Array | ArrayBuffer, options: ParseOptions = {}): Parsed {
  return parseWithin({}, input, options);
}

/** `parse` for a host that has less memory than `limits` assumes. */
export function parseWithin(
  bounds: Partial<Bounds>,
  input: string | Uint8Array | ArrayBuffer,
  options: ParseOptions = {},
): Parsed {
  const reading = startReading(options, bounds);
  refuseOptions(["sheet"], "a text file", reading);
  const listOf = (side: "agents" | "items") => readList(options[side], reading);
  return finishReading(() => withLists(readFile(input, reading), listOf, reading), reading);
}

export function readFile(input: string | Uint8Array | ArrayBuffer, reading: Reading): Instance {
  return scanned(input, reading) ?? readText(decode(input, reading), reading);
}

/** A second table has its own separator, whatever the format of the first. */
export function readList(input: ParseOptions["items"] = "", reading: Reading): Grid {
  return readCsv(decode(input, reading), { ...reading, options: {} });
}

/** A large table of plain numbers is read without ever becoming text or cells. */
function scanned(input: string | Uint8Array | ArrayBuffer, reading: Reading): Instance | undefined {
  if (typeof input !== "string")
    return input?.byteLength > SCANNED_FROM ? readPlain(toBytes(input), reading) : undefined;
  const couldBeTable = input.length > SCANNED_FROM && !/^\s*[[{#]/.test(input);
  return couldBeTable ? readPlain(new TextEncoder().encode(input), reading) : undefined;
}

function readText(text: string, reading: Reading): Instance {
  if (!/\S/.test(text)) refuse("invalid_file", "The file is empty. It needs each agent's value for each item.");
  const format = reading.options.format ?? detectFormat(text);
  if (format === "json") return instanceFromJson(readJson(text, reading), reading);
  if (format === "preflib") return readPreflib(text, reading);
  return readTable(readCsv(text, reading), reading);
}

function detectFormat(text: string): ParseOptions["format"] {
  const start = text.trimStart();
  // A table's title may open with a bracket too, as in "[Draft] Estate".
  if (/^(\{|\/[/*]|\[\s*([[\]{"/]|$|-?[\d.]+\s*,))/.test(start)) return "json";
  if (/^# *(DATA TYPE|NUMBER ALTERNATIVES) *:/im.test(start)) return "preflib";
  if (/^<(\?xml|!doctype|html|table)/i.test(start))
    refuse("invalid_file", "This is HTML or XML. Open it in a spreadsheet program and save the table as CSV.");
  return "csv";
}
