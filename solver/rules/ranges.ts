// What `loads` and `seats` share: a range for all, and exceptions by name.

import { refuse } from "../model/errors.js";
import { type Fields, readCount, readEntries, readFields } from "../model/fields.js";
import type { Id } from "../model/instance.js";
import { limits } from "../model/limits.js";
import { advice, countOf, labelOf, noun, say } from "../model/message.js";
import type { Names } from "../model/names.js";
import type { Setting } from "../model/problem.js";
import { OWN, type Ranges, type Rules } from "../model/rules.js";
import { grouped } from "../model/wording.js";
import { type Dial, FEW } from "./dial.js";

export const RANGE = { "min?": "count", "max?": "count" } as const;

/** The range for all does not apply to the `exempt`. */
export function readRanges(input: unknown, field: string, names: Names, exempt: Set<number>): Ranges {
  const exceptions = `${names.noun}s`;
  const outer = readFields(input, field, ["min", "max", exceptions]);
  const all = readRange(outer, field);
  const min = new Float64Array(names.count).fill(all.min ?? 0);
  const max = new Float64Array(names.count).fill(all.max ?? Infinity);
  const owned = new Uint8Array(names.count);
  for (const index of exempt) [min[index], max[index], owned[index]] = [0, Infinity, OWN.min + OWN.max];
  for (const [key, value, place] of readEntries(outer[exceptions], `${field}.${exceptions}`)) {
    const index = names.findKey(key, `${field}.${exceptions}`);
    const own = readRange(readFields(value, place, ["min", "max"]), place);
    min[index] = own.min ?? min[index];
    max[index] = own.max ?? max[index];
    owned[index] |= (own.min === undefined ? 0 : OWN.min) | (own.max === undefined ? 0 : OWN.max);
    if (min[index] > max[index]) {
      refuse(
        "infeasible",
        `${field}: ${names.label(index)} has a min of ${min[index]} and a max of ${max[index]}, one of them from the range for all. Give both in ${place}.`,
      );
    }
  }
  return { min, max, own: owned };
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

export function isBound({ min, max }: Ranges, end: "min" | "max", member: number): boolean {
  return end === "min" ? min[member] > 0 : max[member] < Infinity;
}

/** The dials for one end of these members' ranges: the range for all, and the exceptions one by one or, if many, together. */
export function rangeDials(
  field: "loads" | "seats",
  end: "min" | "max",
  members: number[],
  { holders, items, rules }: Setting,
  withRanges: (rules: Rules, ranges: Ranges) => Rules,
): Dial[] {
  const [names, other] = field === "loads" ? [holders, "item"] : [items, "agent"];
  const today = rules[field] as Ranges;
  const isOwn = (member: number): boolean => (today.own[member] & OWN[end]) !== 0;
  const [loosest, tightest] = end === "max" ? [Math.max, Math.min] : [Math.min, Math.max];
  const limit = `${end} ${field === "loads" ? "load" : "seats"}`;
  const dial = (
    some: number[],
    name: string,
    whose: (level: number) => string,
    has: (member: number) => boolean,
    of?: Id,
  ): Dial => {
    const from = some.reduce((level, member) => tightest(level, today[end][member]), today[end][some[0]]);
    const isEven = some.every((member) => today[end][member] === from);
    return {
      key: `${name} ${of}`,
      from,
      to:
        end === "min"
          ? 0
          : field === "loads"
            ? limits.items
            : Math.min(holders.count, Math.floor(limits.items / items.count)),
      turn(changed, level) {
        const ranges = changed[field] as Ranges;
        const ends = ranges[end].map((bound, member) => (has(member) ? loosest(bound, level) : bound));
        return withRanges(changed, { ...ranges, [end]: ends });
      },
      advice: (level) =>
        advice(`${end === "max" ? "raise" : "lower"} ${whose(level)} to ${grouped(level)}`, name, level, of),
      cost(level, shortfall) {
        const count = Math.ceil(shortfall / Math.abs(level - from));
        const who = of === undefined ? say`at least ${countOf(count, names.noun)}` : labelOf(names, some[0]);
        const bound = isEven ? countOf(from, other) : "their limit of today";
        const amount =
          isEven && end === "min" && from === 1
            ? say`no ${noun(other)}`
            : say`${end === "max" ? "more" : "fewer"} than ${bound}`;
        return say`${who} ${of === undefined && count > 1 ? "get" : "gets"} ${amount}`;
      },
    };
  };
  const [usual, own] = [members.filter((member) => !isOwn(member)), members.filter(isOwn)];
  const exceptions = `${field}.${names.noun}s.${end}`;
  const everyOwn = (level: number): string =>
    `every ${names.noun}'s own ${limit} that is ${end === "max" ? "below" : "above"} ${grouped(level)}`;
  const forAll =
    usual.length > 0
      ? [
          dial(
            usual,
            `${field}.${end}`,
            () => `the ${limit}`,
            (member) => !isOwn(member),
          ),
        ]
      : [];
  const together = own.length > 1 ? [dial(own, exceptions, everyOwn, isOwn)] : [];
  const alone = (member: number): Dial =>
    dial(
      [member],
      `${field}.${end}`,
      () => `the ${limit} of ${names.label(member)}`,
      (one) => one === member,
      names.id(member),
    );
  return [...forAll, ...(own.length > FEW ? [] : names.inGivenOrder(own).map(alone)), ...together];
}
