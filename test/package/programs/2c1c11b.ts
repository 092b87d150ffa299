// Compiled against release 2c1c11b, and so must go on compiling.

import {
  allocate,
  type Client,
  check,
  createClient,
  createSession,
  envies,
  explain,
  type Id,
  type Instance,
  type Options,
  parse,
  type Result,
  toCsv,
  toDot,
  toMermaid,
  type ValueRequest,
} from "envy-graph";
import { parseWorkbook } from "envy-graph/excel";

const named = { valuations: { Ana: { Piano: 5 } } };

export function mixIds(id: Id): boolean {
  let result = allocate(named);
  result.bundles[0].items.push(0);
  if (result.bundles[0].items.includes(id)) result = allocate({ valuations: [[1]] });
  return result.bundles[0].agent === 0;
}

export async function edit(bytes: Uint8Array, options: Options, request: ValueRequest): Promise<Result> {
  const instance: Instance = (await parseWorkbook(bytes)).instance;
  instance.agents?.push("Bo");
  instance.copies = { Piano: 2 };
  if (Array.isArray(instance.valuations)) instance.valuations.push([1]);
  options.order?.reverse();
  request.order?.reverse();
  check(instance, allocate(instance).bundles);
  return allocate(instance, options);
}

export const results: ReturnType<typeof allocate>[] = [named].map((instance) => allocate(instance));

export const sheets: string[] = results.map(toCsv);
export const later: Promise<string> = createClient().allocate(named).then(toCsv);
export const read: Instance[] = ["a,b"].map((text) => parse(text).instance);
export const streamed: Result = createSession({ agents: 2, method: "stream" }).result();

const flags = { envyFree: true, ef1: true, efx: true, proportional: true, prop1: true, complete: true, feasible: true };
const handBuilt = {
  bundles: [{ agent: "Ana", items: ["Piano"], value: 5 }],
  procedure: "by hand",
  guarantee: "none",
  fairness: { ...flags, witnesses: {} },
  welfare: { total: 5, least: 5, nash: 5, efxRatio: 1 },
  optimal: false,
  envy: [],
  stats: { engine: "ts" as const, rotations: 0 },
  notices: [],
};
toCsv(handBuilt);
for (const call of [explain, toDot, toMermaid]) call(named, handBuilt);
for (const call of [check, envies]) call(named, handBuilt.bundles);

export const standIn: Client = {
  allocate: async () => results[0],
  allocateStream: async () => results[0],
  close() {},
};

// @ts-expect-error
standIn.allocateStream({ agents: 2, items: [] }, { method: "draft" });
// @ts-expect-error
results[0].bundles[0].value.length;
// @ts-expect-error
allocate({ valuations: [[1]], copys: {} });
