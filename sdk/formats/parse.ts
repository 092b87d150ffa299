import { refuse } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { readCsv } from "./csv.js";
import { decode } from "./decode.js";
import { instanceFromJson } from "./json.js";
import { readJson } from "./json-syntax.js";
import type { ParseOptions } from "./options.js";
import { readPreflib } from "./preflib.js";
import { type Bounds, finishReading, type Parsed, type Reading, refuseOptions, startReading } from "./reading.js";
import { readTable } from "./table/table.js";

export type { Bounds, Parsed, ParseOptions };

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
  return finishReading(readText(decode(input, reading), reading), reading);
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
