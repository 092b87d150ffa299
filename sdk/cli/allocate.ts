import { parseCsv } from "hucre/csv";

import { allocate, createClient, type Id, type Instance, type Options, type Result, toCsv } from "../index.js";
import type { Flags } from "./arguments.js";
import { loadInstance } from "./input.js";
import { notify, print, printJson, printLines } from "./output.js";
import { ProgressBar } from "./progress.js";
import { reportLines } from "./report.js";
import { printable } from "./terminal.js";

/** Below this many values, the work is over before a bar could be read. */
const LONG_WORK = 100_000;

export async function runAllocate(path: string, flags: Flags): Promise<void> {
  const instance = await loadInstance(path, flags);
  const { method, engine, trace, order } = flags;
  const options = { method, engine, trace, order: order === undefined ? undefined : readOrder(order, instance) };
  const result = await solve(instance, options as Options, flags.endpoint);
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

async function solve(instance: Instance, options: Options, endpoint: string | undefined): Promise<Result> {
  const showsBar = process.stderr.isTTY && process.env.TERM !== "dumb" && countValues(instance) >= LONG_WORK;
  if (endpoint === undefined && !showsBar) return allocate(instance, options);

  const client = createClient(
    endpoint === undefined ? {} : { endpoint, token: process.env.ENVY_GRAPH_TOKEN || undefined },
  );
  const bar = showsBar ? new ProgressBar(process.stderr) : undefined;
  try {
    const where = endpoint === undefined ? "worker" : "edge";
    return await client.allocate(instance, { ...options, where, onProgress: bar?.show.bind(bar) });
  } finally {
    bar?.clear();
    client.close();
  }
}

function countValues({ valuations, matrix }: Instance): number {
  return Array.isArray(valuations) ? valuations.length * (valuations[0]?.length ?? 0) : (matrix?.values?.length ?? 0);
}
