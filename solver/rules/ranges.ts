// Readers for `loads` and `seats`: a range for all, and exceptions by name.

import { refuse } from "../model/errors.js";
import { type Fields, readCount, readEntries, readFields } from "../model/fields.js";
import type { Names } from "../model/names.js";
import type { Ranges } from "../model/rules.js";

export const RANGE = { "min?": "count", "max?": "count" } as const;

/** The range for all does not apply to the `exempt`. */
export function readRanges(input: unknown, field: string, names: Names, exempt: Set<number>): Ranges {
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
