import { allocate, createClient, type Instance, type Options, type Result, toCsv } from "../sdk/index.js";
import { idsIn, messagesOf } from "../sdk/internal.js";
import type { Flags } from "./arguments.js";
import { loadInstance } from "./input.js";
import { notify, print, printJson, printSections } from "./output.js";
import { ProgressBar } from "./progress.js";
import { reportSections } from "./report.js";
import { printable } from "./terminal.js";

/** Below this many values, the work is over before a bar could be read. */
const LONG_WORK = 100_000;

export async function runAllocate(path: string, flags: Flags): Promise<void> {
  const { instance, labels } = await loadInstance(path, flags);
  const { method, goal, seed, engine, trace } = flags;
  const order = flags.order === undefined ? undefined : idsIn(flags.order, instance.items);
  const moves = flags.moves === undefined ? undefined : Number(flags.moves);
  const options = { method, goal, seed, moves, engine, trace, order } as Options;
  const result = await solve(instance, options, flags.endpoint);
  notify(messagesOf(result));
  if (flags.json) printJson(result);
  else if (flags.csv || flags.hotcrp) printCsv(instance, result, flags);
  else
    printSections(
      reportSections(instance, result, flags, () => allocate(instance, { ...options, goal: "envy-free" }), labels),
    );
}

function printCsv(instance: Instance, result: Result, flags: Flags): void {
  const layout = flags.hotcrp ? "hotcrp" : flags.changes ? "changes" : flags["by-item"] ? "by-item" : "by-agent";
  const text = toCsv(result, { layout, instance });
  print(process.stdout.isTTY ? text.replace(/[^\n]+/g, printable) : text);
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
