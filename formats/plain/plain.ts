// The fast way through a clean CSV. The careful reader lays out the table's top left corner, and the scanner makes sure
// that the rest is more of the same. Whatever could read differently is left to the careful reader, from the start.

import { EnvyGraphError } from "../../solver/model/errors.js";
import type { Instance } from "../../solver/model/instance.js";
import { detectSeparator, SAMPLE_LINES, SAMPLE_WIDTH } from "../csv.js";
import { PREVIEW, type Reading } from "../reading.js";
import { Row } from "../table/grid.js";
import { frameTable, guessRoles } from "../table/read-table.js";
import { scanLong } from "./scan-long.js";
import { scanWide } from "./scan-wide.js";
import { Scanner } from "./scanner.js";

const CORNER_ROWS = 32;
const CORNER_COLUMNS = 8;
const TAKEN = ["items", "agents", "format", "meaning", "agentsIn", "layout", "decimal", "totals", "encoding"];

/** What the careful reader would make of the file, notices included; undefined if the file is not plain. */
export function readPlain(bytes: Uint8Array, reading: Reading): Instance | undefined {
  const { format = "csv", encoding = "utf-8", decimal } = reading.options;
  const takesAll = Object.entries(reading.options).every(([name, set]) => set === undefined || TAKEN.includes(name));
  if (!takesAll || (format !== "csv" && format !== "tsv") || !/^utf-?8$/i.test(encoding)) return undefined;
  const separator = format === "tsv" ? "\t" : detectSeparator(firstLines(bytes));
  if (!",;\t".includes(separator) || separator === decimal) return undefined;

  const trial: Reading = { ...reading, notices: [], offers: [], tables: [] };
  const scanner = () => new Scanner(bytes, separator.charCodeAt(0), decimal);
  try {
    const corner = rowsFrom(scanner(), 1);
    const isTable = corner.length > 2 && /^(?!sep=)([\p{L}\d_~-]|$)/iu.test(String(corner[0].at(0)));
    const instance = isTable ? scanBeyond(corner, scanner(), trial) : undefined;
    if (!instance) return undefined;
    // The preview has the last rows too, where limits and totals stand.
    const [{ rows }, tail] = [trial.tables[0], scanner()];
    const lines = tail.countLines();
    const first = Math.max(lines - PREVIEW.last, corner.length) + 1;
    tail.at = tail.end + 1;
    for (let number = lines; number >= first; number--) tail.at = bytes.lastIndexOf(0x0a, tail.at - 2) + 1;
    for (const [at, row] of rows.entries()) row.cells = corner[at].cells;
    rows.push(...rowsFrom(tail, first));
    Object.assign(reading, trial);
    return instance;
  } catch (error) {
    // Only the whole table shows the true cause.
    if (error instanceof EnvyGraphError) return undefined;
    throw error;
  }
}

function scanBeyond(corner: Row[], scanner: Scanner, reading: Reading): Instance | undefined {
  const rows = corner.map((row) => new Row(row.number, row.cells.slice(0, CORNER_COLUMNS)));
  const table = frameTable({ rows }, reading);
  const isUnremarked = reading.notices.length === 0;
  const layout = guessRoles(table);
  const isWhole =
    table.body.length + (table.header ? 1 : 0) === rows.length && table.columns.length === rows[0].cells.length;
  if (!isWhole || layout === "choices" || (layout === "long" && !isUnremarked)) return undefined;
  return layout === "long" ? scanLong(scanner, table) : scanWide(scanner, table, layout === "turned");
}

/** As much of the text as `detectSeparator` looks at. */
function firstLines(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  const lines: string[] = [];
  for (let at = 0; at < bytes.length && lines.length < SAMPLE_LINES; ) {
    const end = bytes.indexOf(0x0a, at) + 1 || bytes.length;
    lines.push(decoder.decode(bytes.subarray(at, Math.min(end, at + 4 * SAMPLE_WIDTH))).replace(/\r?\n$/, ""));
    at = end;
  }
  return lines.join("\n");
}

/** The start of each of the next rows; none unless they are equally long. */
function rowsFrom(scanner: Scanner, first: number): Row[] {
  const rows: Row[] = [];
  while (rows.length < CORNER_ROWS && scanner.at < scanner.end) {
    const cells: string[] = [];
    do {
      const cell = scanner.text();
      if (cell === undefined) return [];
      cells.push(cell);
    } while (cells.length < PREVIEW.columns && scanner.skipSeparator());
    scanner.skipLine();
    if (cells.length < 3 || cells.length !== (rows[0]?.cells ?? cells).length || cells.join("") === "") return [];
    rows.push(new Row(first + rows.length, cells));
  }
  return rows;
}
