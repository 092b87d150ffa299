// A problem made ready for the worker, with its values in one buffer that can be handed over without a copy.

import type { Instance } from "../model/instance.js";
import type { Names } from "../model/names.js";
import type { Problem } from "../model/problem.js";
import { cellPlace, refuseValue, type Table, type Values } from "../model/table.js";
import type { PackedProblem, Roster } from "./protocol.js";
import { copyInSlices, inSlices } from "./slices.js";

export async function pack(
  problem: Problem,
  { matrix, valuations }: Instance,
  transfer: boolean,
  signal: AbortSignal,
): Promise<PackedProblem> {
  const { table, holders: _, agents, items, groups, ...plain } = problem;
  const packed = {
    ...plain,
    agents: rosterOf(agents),
    items: rosterOf(items),
    groups: groups && { ...groups, names: rosterOf(groups.names) },
  };
  if (Array.isArray(valuations) || problem.rules.forbidden || problem.meaning === "cost")
    return { ...packed, values: await flatten(table, signal), byAgent: false };

  // Any other table is one flat array: the caller's, or one that reading the instance made.
  let { values } = table.block(0, items.count);
  if (values === matrix?.values) values = (transfer && detach(values)) || (await copyInSlices(values, signal));
  return { ...packed, values, byAgent: table.byAgent };
}

/** The same instance with a typed array for a matrix's plain list, which reading it would convert in one long task. */
export async function withTypedMatrix(instance: Instance, list: unknown[], signal: AbortSignal): Promise<Instance> {
  const values = new Float64Array(list.length);
  let numbers = true;
  await inSlices(list.length, 1, signal, (from, to) => {
    for (let at = from; numbers && at < to; at++) {
      numbers = typeof list[at] === "number";
      if (numbers) values[at] = list[at] as number;
    }
  });
  return numbers ? ({ ...instance, matrix: { ...instance.matrix, values } } as Instance) : instance;
}

export function rosterOf({ noun, count, list }: Names): Roster {
  return [noun, count, list && [...list]];
}

async function flatten({ agents, items, at }: Table, signal: AbortSignal): Promise<Values> {
  const n = agents.count;
  const values = new Float64Array(n * items.count);
  await inSlices(items.count, n, signal, (from, to) => {
    for (let agent = 0; agent < n; agent++) {
      for (let item = from; item < to; item++) {
        const value = at(agent, item);
        if (typeof value !== "number") refuseValue(value, cellPlace(agents, agent, items.label(item)));
        values[item * n + agent] = value;
      }
    }
  });
  return values;
}

/** Takes the values from the caller, unless their buffer holds anything else or cannot be transferred. */
function detach(values: Values): Values | undefined {
  if (values.byteLength < values.buffer.byteLength) return undefined;
  try {
    return structuredClone(values, { transfer: [values.buffer as ArrayBuffer] });
  } catch {
    return undefined;
  }
}
