import { advice, labelOf, say } from "../model/message.js";
import type { Setting } from "../model/problem.js";
import { isAmong } from "../model/quota-counts.js";
import { timesGiven } from "../model/rules.js";
import { readCopies, Units } from "../model/units.js";
import { counted, named } from "../model/wording.js";
import { type Dial, FEW, membersOf } from "./dial.js";
import type { Rule } from "./rule.js";

export const copies: Rule = {
  field: "copies",
  summary: "For an item, how many identical units it has.",
  shape: { "*": "count" },

  read(input, problem, { most }) {
    const counts = readCopies(input, problem.items);
    problem.units = problem.rules.units = new Units(problem.items, counts, most.items);
    problem.rules.copied = [...counts.keys()].sort((a, b) => a - b);
    // Every procedure takes copies.
    return false;
  },

  remedies: [
    {
      kind: "copies",
      dials: (blamed, setting) =>
        (["min", "max"] as const).flatMap((end) => {
          const unseated = membersOf(blamed, "item", "seats", end).filter((item) => !setting.rules.hasSeats(item));
          // Where all items are alike to blame, seats for all are the remedy.
          const telling =
            unseated.length === 1 ? unseated : unseated.filter((item) => isAmong(setting.rules.copied ?? [], item));
          return telling.slice(0, FEW).map((item) => copiesDial(setting, item, end));
        }),
    },
  ],

  breach: {
    kind: "copies",
    demand: ({ item = 0 }, { items, units }) =>
      `${named(item, "item")} has ${counted(units.copiesOf(items.find(item, "copies")), "unit")}`,
    find({ items, units, rules }, bundles) {
      const given = timesGiven(items, bundles);
      for (let item = 0; item < items.count; item++) {
        if (given[item] <= units.copiesOf(item) || rules.hasSeats(item)) continue;
        const message = `The ${items.label(item)} is given ${counted(given[item], "time")}, but has ${counted(units.copiesOf(item), "unit")}.`;
        return { item: items.id(item), message };
      }
    },
  },
};

function copiesDial({ holders, items, units }: Setting, item: number, end: "min" | "max"): Dial {
  const from = units.copiesOf(item);
  return {
    key: `copies ${item} ${end}`,
    from,
    to: end === "min" ? 0 : from + holders.count,
    turn(rules, level) {
      const counts = new Float64Array(items.count).map((_, one) => (one === item ? level : rules.units.copiesOf(one)));
      const seats = rules.seats && { ...rules.seats, max: rules.seats.max.with(item, Infinity) };
      const copied = [...(rules.copied ?? []), item].sort((a, b) => a - b);
      return rules.with({ units: new Units(items, undefined, Infinity, counts), seats, copied });
    },
    advice(level) {
      const text =
        level === 0
          ? `leave out ${items.label(item)}`
          : `make it ${counted(level, "copy", "copies")} of ${items.label(item)}`;
      return advice(text, "copies", level, items.id(item));
    },
    cost: (level) => say`${labelOf(items, item)} is given ${counted(level, "time")} in place of ${from}`,
  };
}
