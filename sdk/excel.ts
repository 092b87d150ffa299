import { isWorkbook, toBytes } from "../formats/bytes.js";
import type { ParseOptions } from "../formats/options.js";
import { readFile, readList } from "../formats/parse.js";
import { finishReading, type Parsed, refuseOptions, startReading } from "../formats/reading.js";
import { withLists } from "../formats/table/lists.js";
import { readTable } from "../formats/table/read-table.js";
import { readSheet } from "../formats/workbook/workbook.js";

export type * from "../solver/model/globals.js";

/**
 * Reads an instance from a workbook's sheet, by the same rules as `parse` reads CSV. A second table may be a workbook
 * too, or the name of another sheet. If it is a workbook, the values may be in any format.
 */
export async function parseWorkbook(file: Uint8Array | ArrayBuffer, options: ParseOptions = {}): Promise<Parsed> {
  const [reading, bytes] = [startReading(options), toBytes(file)];
  const sheetOf = (list: ParseOptions["items"]) => {
    if (typeof list === "string") return /[\n\r]/.test(list) ? undefined : readSheet(bytes, reading, list);
    return list !== undefined && isWorkbook(toBytes(list)) ? readSheet(toBytes(list), reading) : undefined;
  };
  const lists = { agents: await sheetOf(options.agents), items: await sheetOf(options.items) };
  const isText = !isWorkbook(bytes) && (lists.agents ?? lists.items);
  refuseOptions(isText ? ["sheet"] : ["format", "encoding"], isText ? "a text file" : "a workbook", reading);
  const grid = isText ? undefined : await readSheet(bytes, reading, options.sheet);
  return finishReading(() => {
    const instance = grid ? readTable(grid, reading) : readFile(bytes, reading);
    return withLists(instance, (side) => lists[side] ?? readList(options[side], reading), reading);
  }, reading);
}
