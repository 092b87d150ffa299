import { counted, named } from "../model/wording.js";
import { membersOf } from "./dial.js";
import { isBound, RANGE, rangeDials, readRanges } from "./ranges.js";
import type { Rule } from "./rule.js";

export const loads: Rule = {
  field: "loads",
  summary: "How many items an agent gets.",
  shape: { "min?": "count", "max?": "count", "agents?": { "*": RANGE } },
  needsASum: true,

  read(input, { agents, rules }) {
    const ranges = readRanges(input, "loads", agents, new Set());
    if (ranges.min.some((min, agent) => min > 0 || ranges.max[agent] < Infinity)) rules.loads = ranges;
    return rules.loads !== undefined;
  },

  remedies: [
    {
      kind: "load",
      dials: (blamed, setting) =>
        (["max", "min"] as const).flatMap((end) => {
          const { loads } = setting.rules;
          const bound = membersOf(blamed, "agent", "load", end).filter((agent) => loads && isBound(loads, end, agent));
          return rangeDials("loads", end, bound, setting, (rules, ranges) => rules.with({ loads: ranges }));
        }),
    },
  ],

  breach: {
    kind: "load",
    demand({ agent = 0 }, { holders, rules }, bundles) {
      const at = holders.find(agent, "loads");
      return bundles[at].length < rules.minLoad(at)
        ? `${named(agent, "agent")} must hold at least ${counted(rules.minLoad(at), "item")}`
        : `${named(agent, "agent")} may hold at most ${counted(rules.maxLoad(at), "item")}`;
    },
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
