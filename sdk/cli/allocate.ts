import { parseCsv } from "hucre/csv";
import { toCsv } from "../formats/to-csv.js";
import { allocate, type Id, type Instance, type Options } from "../index.js";
import type { Flags } from "./arguments.js";
import { loadInstance } from "./input.js";
import { notify, print, printJson, printLines } from "./output.js";

import { reportLines } from "./report.js";
import { printable } from "./terminal.js";

export async function runAllocate(path: string, flags: Flags): Promise<void> {
  const instance = await loadInstance(path, flags);
  const { method, engine, trace, order } = flags;
  const options = { method, engine, trace, order: order === undefined ? undefined : readOrder(order, instance) };
  const result = allocate(instance, options as Options);
  notify(result.notices);
  if (flags.json) printJson(result);
  else if (!flags.csv) printLines(reportLines(instance, result, flags.brief ?? false));
  else print(process.stdout.isTTY ? toCsv(result).replace(/[^\n]+/g, printable) : toCsv(result));
}

/** A line of CSV, so that a name with a comma can go in quotes. */
function readOrder(line: string, { items }: Instance): Id[] {
  const [cells = []] = parseCsv(line, { delimiter: "," });
  return cells.map((cell) => String(cell).trim()).map((id) => (!items && /^\d+$/.test(id) ? Number(id) : id));
}
