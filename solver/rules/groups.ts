import { refuse } from "../model/errors.js";
import { readEntries } from "../model/fields.js";
import { Names } from "../model/names.js";
import { quote } from "../model/wording.js";
import type { Rule } from "./rule.js";

export const groups: Rule = {
  field: "groups",
  summary: "Groups get the bundles, and each member uses one item.",
  shape: { "*": ["id"] },
  notASum: true,

  read(input, problem) {
    const { agents } = problem;
    const entries = readEntries(input, "groups");
    if (entries.length === 0) return false;
    const homes = new Map<number, string>();
    const members = entries.map(([name, value, place]) => {
      const list = agents.findAll(value, place);
      if (list.length === 0) refuse("invalid_instance", `${place} has no members. Add one, or remove the group.`);
      for (const agent of list) {
        const earlier = homes.get(agent);
        if (earlier !== undefined) {
          const where = earlier === name ? "twice in group" : `in both group ${quote(earlier)} and group`;
          refuse("invalid_instance", `The ${agents.label(agent)} is ${where} ${quote(name)}. List it once.`);
        }
        homes.set(agent, name);
      }
      return list;
    });
    for (let agent = 0; agent < agents.count; agent++) {
      if (homes.has(agent)) continue;
      refuse(
        "invalid_instance",
        `groups: ${agents.label(agent)} is in no group. Add them to one, or give them their own.`,
      );
    }
    const names = entries.map(([name]) => name);
    problem.holders = new Names("group", names.length, names);
    problem.groups = { names: problem.holders, members };
    return true;
  },

  cost({ groups, holders }, units) {
    const cost = { bytes: 0, work: 0 };
    // Each group is matched with each bundle, an item at a time.
    for (const { length } of groups?.members ?? []) {
      cost.bytes += 44 * length * (holders.count + 2);
      cost.work += 40 * units * length * Math.min(length, units);
    }
    return cost;
  },
};
