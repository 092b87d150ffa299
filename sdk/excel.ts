import { toBytes } from "../formats/bytes.js";
import type { ParseOptions } from "../formats/options.js";
import { finishReading, type Parsed, refuseOptions, startReading } from "../formats/reading.js";
import { readTable } from "../formats/table/table.js";
import { readSheet } from "../formats/workbook/workbook.js";

export type * from "../solver/model/globals.js";

/** Reads an instance from a workbook's sheet, by the same rules as `parse` reads CSV. */
export async function parseWorkbook(bytes: Uint8Array | ArrayBuffer, options: ParseOptions = {}): Promise<Parsed> {
  const reading = startReading(options);
  refuseOptions(["format", "encoding"], "a workbook", reading);
  return finishReading(readTable(await readSheet(toBytes(bytes), reading), reading), reading);
}
