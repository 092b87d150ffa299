// Readers for `loads` and `seats`: a range for all, and exceptions by name.

import { refuse } from "./errors.js";
import { type Fields, readCount, readEntries, readFields } from "./fields.js";
import type { Names } from "./names.js";
import type { Ranges } from "./rules.js";

export function readLoads(loads: unknown, agents: Names): Ranges | undefined {
  const ranges = readRanges(loads, "loads", agents, new Set());
  return ranges?.min.some((min, agent) => min > 0 || ranges.max[agent] < Infinity) ? ranges : undefined;
}

/** The range for all does not apply to the items that have `copies`. */
export function readSeats(seats: unknown, items: Names, copied: Set<number>): Ranges | undefined {
  const ranges = readRanges(seats, "seats", items, copied);
  for (let item = 0; ranges && item < items.count; item++) {
    if (ranges.max[item] < Infinity && copied.has(item))
      refuse("invalid_instance", `The ${items.label(item)} has both seats and copies. Keep one of them.`);
    if (ranges.max[item] === Infinity && ranges.min[item] > 0) {
      refuse(
        "invalid_instance",
        `seats gives ${items.label(item)} a min but no max. Add a max: the most agents who may share it.`,
      );
    }
  }
  return ranges?.max.some((max) => max < Infinity) ? ranges : undefined;
}

function readRanges(input: unknown, field: string, names: Names, exempt: Set<number>): Ranges | undefined {
  if (input === undefined) return undefined;
  const exceptions = `${names.noun}s`;
  const outer = readFields(input, field, ["min", "max", exceptions]);
  const all = readRange(outer, field);
  const min = new Float64Array(names.count).fill(all.min ?? 0);
  const max = new Float64Array(names.count).fill(all.max ?? Infinity);
  for (const index of exempt) [min[index], max[index]] = [0, Infinity];
  for (const [key, value, place] of readEntries(outer[exceptions], `${field}.${exceptions}`)) {
    const index = names.findKey(key, `${field}.${exceptions}`);
    const own = readRange(readFields(value, place, ["min", "max"]), place);
    min[index] = own.min ?? min[index];
    max[index] = own.max ?? max[index];
    if (min[index] > max[index]) {
      refuse(
        "infeasible",
        `${field}: ${names.label(index)} has a min of ${min[index]} and a max of ${max[index]}, one of them from the range for all. Give both in ${place}.`,
      );
    }
  }
  return { min, max };
}

export function readRange(range: Fields, place: string): { min?: number; max?: number } {
  const [min, max] = ["min", "max"].map((end) =>
    range[end] === undefined ? undefined : readCount(range[end], `${place}.${end}`),
  );
  if ((min ?? 0) > (max ?? Infinity))
    refuse(
      "invalid_instance",
      `${place}.min is ${min}, which is above its max of ${max}. Lower one or raise the other.`,
    );
  return { min, max };
}
