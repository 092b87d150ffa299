import { requireAtMost } from "../model/limits.js";
import { temporary } from "../model/temporary.js";
import { readItemLists } from "./by-agent.js";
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

  breach: {
    kind: "forbidden",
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
