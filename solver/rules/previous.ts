import { readEntries, readList } from "../model/fields.js";
import type { Id } from "../model/instance.js";
import { limits, requireAtMost } from "../model/limits.js";
import type { Names } from "../model/names.js";
import type { Rule } from "./rule.js";

export const previous: Rule = {
  field: "previous",
  summary: "For an agent, what they held in an earlier division. Agents and items that are gone may be named.",
  shape: { "*": ["id"] },

  *read(input, { holders, items, rules }) {
    rules.previous = new Map();
    rules.departed = [];
    let pairs = 0;
    for (const [key, value, place] of readEntries(input, "previous")) {
      const [agent, list] = [holders.idOfKey(key), readList(value, place)];
      pairs += list.length;
      requireAtMost(pairs, limits.items, "pairs in previous");
      const holder = findIfHere(holders, agent, "previous");
      const held: number[] = [];
      for (const id of list) {
        const item = findIfHere(items, id, place);
        if (holder === undefined || item === undefined) rules.departed.push({ agent, item: id as Id });
        else held.push(item);
      }
      if (holder !== undefined && held.length > 0) rules.previous.set(holder, held);
      yield list.length;
    }
    return true;
  },

  // Each pair is listed in the changes at most twice.
  cost({ rules: { previous = new Map(), departed = [] } }, units) {
    const pairs = [...previous.values()].reduce((sum, { length }) => sum + length, departed.length + units);
    return { bytes: 200 * pairs, work: 1_000 * pairs };
  },
};

/** Undefined for an id that could have been one of them. Anything else is refused. */
function findIfHere(names: Names, id: unknown, place: string): number | undefined {
  const isGone = names.list
    ? typeof id === "string" && !names.has(id)
    : Number.isInteger(id) && Number(id) >= names.count;
  return isGone ? undefined : names.find(id, place);
}
