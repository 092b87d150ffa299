import { toBytes } from "./formats/bytes.js";
import { noteLookalikes } from "./formats/lookalikes.js";
import type { ParseOptions } from "./formats/options.js";
import { type Parsed, refuseOptions, startReading } from "./formats/reading.js";
import { readTable } from "./formats/table/table.js";
import { readSheet } from "./formats/workbook.js";

/** Reads an instance from a workbook's sheet, by the same rules as `parse` reads CSV. */
export async function parseWorkbook(bytes: Uint8Array | ArrayBuffer, options: ParseOptions = {}): Promise<Parsed> {
  const reading = startReading(options);
  refuseOptions(["format", "encoding"], "a workbook", reading);
  const instance = readTable(await readSheet(toBytes(bytes), reading), reading);
  noteLookalikes(instance, reading);
  return { instance, notices: reading.notices };
}
