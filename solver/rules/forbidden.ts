import { requireAtMost } from "../model/limits.js";
import { advice, labelOf, say } from "../model/message.js";
import { temporary } from "../model/temporary.js";
import { named } from "../model/wording.js";
import { readItemLists } from "./by-agent.js";
import { type Dial, pairsOf } from "./dial.js";
import type { Rule } from "./rule.js";

export const forbidden: Rule = {
  field: "forbidden",
  summary: "For an agent, the items that they must not get.",
  shape: { "*": ["id"] },

  *read(input, { agents, items, rules }, { most }) {
    const lists = yield* readItemLists(input, "forbidden", agents, items);
    if (lists.length === 0) return false;
    const n = agents.count;
    requireAtMost(n * items.count, most.heldValues, "values (agents × items) with forbidden");
    rules.forbidden = temporary(new Uint8Array(n * items.count));
    for (const [agent, list] of lists) {
      for (const item of list) rules.forbidden[item * n + agent] = 1;
      yield list.length;
    }
    return true;
  },

  remedies: [
    {
      kind: "ban",
      dials: (blamed, { holders, items }) =>
        pairsOf(blamed, "forbidden").map(
          ([agent, item]): Dial => ({
            key: `forbidden ${agent} ${item}`,
            from: 1,
            to: 0,
            turn: (rules) => rules.with({ forbidden: rules.forbidden?.with(item * holders.count + agent, 0) }),
            advice: () =>
              advice(
                `allow ${items.label(item)} to ${holders.label(agent)}`,
                "forbidden",
                null,
                holders.id(agent),
                items.id(item),
              ),
            cost: () => say`${labelOf(holders, agent)} gets ${labelOf(items, item)}`,
          }),
        ),
    },
  ],

  breach: {
    kind: "forbidden",
    demand: ({ agent = 0, item = 0 }) => `${named(agent, "agent")} may not take ${named(item, "item")}`,
    find({ holders, items, rules }, bundles) {
      for (let agent = 0; rules.forbidden && agent < bundles.length; agent++) {
        const item = bundles[agent].find((held) => !rules.allows(agent, held));
        if (item === undefined) continue;
        const message = `The ${items.label(item)} is forbidden to ${holders.label(agent)}, who holds it.`;
        return { agent: holders.id(agent), item: items.id(item), message };
      }
    },
  },
};
