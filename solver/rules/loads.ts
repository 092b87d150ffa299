import { counted } from "../model/wording.js";
import { RANGE, readRanges } from "./ranges.js";
import type { Rule } from "./rule.js";

export const loads: Rule = {
  field: "loads",
  summary: "How many items an agent gets.",
  shape: { ...RANGE, "agents?": { "*": RANGE } },
  needsASum: true,

  read(input, { agents, rules }) {
    const ranges = readRanges(input, "loads", agents, new Set());
    if (ranges.min.some((min, agent) => min > 0 || ranges.max[agent] < Infinity)) rules.loads = ranges;
    return rules.loads !== undefined;
  },

  breach: {
    kind: "load",
    find({ holders, rules }, bundles) {
      for (const [agent, { length }] of bundles.entries()) {
        const limit = Math.min(Math.max(length, rules.minLoad(agent)), rules.maxLoad(agent));
        if (limit === length) continue;
        const message = `The ${holders.label(agent)} holds ${counted(length, "item")}, but their ${length < limit ? "minimum" : "maximum"} is ${limit}.`;
        return { agent: holders.id(agent), message };
      }
    },
  },
};
