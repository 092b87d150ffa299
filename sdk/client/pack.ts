// A problem made ready for the worker, with its values in one buffer that can be handed over without a copy.

import type { Instance } from "../../solver/model/instance.js";
import type { Names } from "../../solver/model/names.js";
import type { Problem } from "../../solver/model/problem.js";
import { inRanges, type Steps } from "../../solver/model/steps.js";
import { cellPlace, refuseValue, type Table, type Values } from "../../solver/model/table.js";
import type { PackedProblem, Roster } from "./protocol.js";

export function* pack(problem: Problem, { matrix, valuations }: Instance, transfer: boolean): Steps<PackedProblem> {
  const { table, holders: _, agents, items, groups, ...plain } = problem;
  const packed = {
    ...plain,
    agents: rosterOf(agents),
    items: rosterOf(items),
    groups: groups && { ...groups, names: rosterOf(groups.names) },
  };
  if (Array.isArray(valuations)) return { ...packed, values: yield* flatten(table), byAgent: false };

  // Any other table is one flat array: the caller's, or one that reading the instance made.
  let { values } = table.block(0, items.count);
  if (values === matrix?.values) values = (transfer && detach(values)) || (yield* copyOf(values));
  return { ...packed, values, byAgent: table.byAgent };
}

export function rosterOf({ noun, count, list }: Names): Roster {
  return [noun, count, list && [...list]];
}

/** Only the values in view, in a buffer of its own. */
export function* copyOf(values: Values): Steps<Values> {
  const copy = new (values.BYTES_PER_ELEMENT === 8 ? Float64Array : Int32Array)(values.length);
  yield* inRanges(values.length, 1, (from, to) => copy.set(values.subarray(from, to), from));
  return copy;
}

function* flatten({ agents, items, at }: Table): Steps<Values> {
  const n = agents.count;
  const values = new Float64Array(n * items.count);
  yield* inRanges(items.count, n, (from, to) => {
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
