import { advice, labelOf, say } from "../model/message.js";
import { tally } from "../model/rules.js";
import { named } from "../model/wording.js";
import { readItemLists } from "./by-agent.js";
import { type Dial, pairsOf } from "./dial.js";
import type { Rule } from "./rule.js";

export const assigned: Rule = {
  field: "assigned",
  summary: "For an agent, the items that are theirs already.",
  shape: { "*": ["id"] },

  *read(input, { agents, items, rules }) {
    rules.assigned = new Map(yield* readItemLists(input, "assigned", agents, items));
    return rules.assigned.size > 0;
  },

  remedies: [
    {
      kind: "promise",
      dials: (blamed, { holders, items }) =>
        pairsOf(blamed, "assigned").map(
          ([agent, item]): Dial => ({
            key: `assigned ${agent} ${item}`,
            from: 1,
            to: 0,
            turn: (rules) =>
              rules.with({
                assigned: new Map(rules.assigned).set(
                  agent,
                  rules.assigned.get(agent)?.filter((other) => other !== item) ?? [],
                ),
              }),
            advice: () =>
              advice(
                `do not assign ${items.label(item)} to ${holders.label(agent)}`,
                "assigned",
                null,
                holders.id(agent),
                items.id(item),
              ),
            cost: () => say`${labelOf(holders, agent)} is no longer sure of ${labelOf(items, item)}`,
          }),
        ),
    },
  ],

  breach: {
    kind: "assigned",
    demand: ({ agent = 0, item = 0 }) => `${named(item, "item")} is assigned to ${named(agent, "agent")}`,
    find({ holders, items, rules }, bundles) {
      for (const [agent, list] of rules.assigned) {
        const held = tally(bundles[agent]);
        for (const [item, count] of tally(list)) {
          if ((held.get(item) ?? 0) >= count) continue;
          const message = `The ${items.label(item)} is assigned to ${holders.label(agent)}, who does not hold it.`;
          return { agent: holders.id(agent), item: items.id(item), message };
        }
      }
    },
  },
};
