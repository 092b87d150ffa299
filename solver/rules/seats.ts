import { refuse } from "../model/errors.js";
import { tally, timesGiven } from "../model/rules.js";
import { readCopies, Units } from "../model/units.js";
import { counted } from "../model/wording.js";
import { RANGE, readRanges } from "./ranges.js";
import type { Rule } from "./rule.js";

export const seats: Rule = {
  field: "seats",
  summary: "How many different agents get an item.",
  shape: { ...RANGE, "items?": { "*": RANGE } },
  needsASum: true,

  read(input, problem, { instance, most }) {
    const { agents, items, rules } = problem;
    const copies = readCopies(instance.copies, items);
    const ranges = readRanges(input, "seats", items, new Set(copies.keys()));
    for (let item = 0; item < items.count; item++) {
      if (ranges.max[item] < Infinity && copies.has(item))
        refuse("invalid_instance", `The ${items.label(item)} has both seats and copies. Keep one of them.`);
      if (ranges.max[item] === Infinity && ranges.min[item] > 0) {
        refuse(
          "invalid_instance",
          `seats gives ${items.label(item)} a min but no max. Add a max: the most agents who may share it.`,
        );
      }
    }
    if (ranges.max.every((max) => max === Infinity)) return false;
    const counts = ranges.max.map((max) => (max < Infinity ? Math.min(max, agents.count) : 1));
    problem.units = rules.units = new Units(items, copies, most.items, counts);
    rules.seats = ranges;
    return true;
  },

  breach: {
    kind: "seats",
    find({ holders, items, rules }, bundles) {
      if (!rules.seats) return;
      for (const [item, given] of timesGiven(items, bundles).entries()) {
        if (given <= rules.seats.max[item]) continue;
        const message = `The ${items.label(item)} is given ${counted(given, "time")}, but has ${counted(rules.maxGiven(item), "seat")}.`;
        return { item: items.id(item), message };
      }
      for (const [agent, bundle] of bundles.entries()) {
        for (const [item, count] of tally(bundle)) {
          if (count === 1 || !rules.hasSeats(item)) continue;
          const message = `The ${holders.label(agent)} holds ${items.label(item)} more than once, but its seats are for different agents.`;
          return { agent: holders.id(agent), item: items.id(item), message };
        }
      }
    },
  },
};
