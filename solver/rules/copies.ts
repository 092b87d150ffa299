import { timesGiven } from "../model/rules.js";
import { readCopies, Units } from "../model/units.js";
import { counted } from "../model/wording.js";
import type { Rule } from "./rule.js";

export const copies: Rule = {
  field: "copies",
  summary: "For an item, how many identical units it has.",
  shape: { "*": "count" },

  read(input, problem, { most }) {
    problem.units = problem.rules.units = new Units(problem.items, readCopies(input, problem.items), most.items);
    // Every procedure takes copies.
    return false;
  },

  breach: {
    kind: "copies",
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
