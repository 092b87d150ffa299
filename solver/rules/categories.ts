import { readCount, readEntries, readFields } from "../model/fields.js";
import { counted, quote } from "../model/wording.js";
import { readByAgent } from "./by-agent.js";
import type { Rule } from "./rule.js";

export const categories: Rule = {
  field: "categories",
  summary: "Nobody gets more from one than cap, or than their own entry in caps. They may overlap.",
  shape: { "*": { items: ["id"], cap: "count", "caps?": { "*": "count" } } },

  *read(input, { holders, items, rules }) {
    for (const [name, value, place] of readEntries(input, "categories")) {
      const category = readFields(value, place, ["items", "cap", "caps"]);
      const members = items.findAll(category.items, `${place}.items`);
      items.requireOnce(members, `category ${quote(name)}`);
      const caps = readByAgent(category.caps, `${place}.caps`, holders, readCount);
      rules.categories.push({ name, items: members, cap: readCount(category.cap, `${place}.cap`), caps });
      yield members.length + caps.size;
    }
    return rules.categories.length > 0;
  },

  breach: {
    kind: "cap",
    find({ holders, rules }, bundles) {
      for (let agent = 0; rules.categories.length > 0 && agent < bundles.length; agent++) {
        for (const [index, count] of rules.capsPassed(agent, bundles[agent])) {
          const { name: category, isQuota } = rules.categories[index];
          if (isQuota) continue;
          const message = `The ${holders.label(agent)} holds ${counted(count, "item")} of category ${quote(category)}, whose cap is ${rules.capOf(index, agent)}.`;
          return { agent: holders.id(agent), category, message };
        }
      }
    },
  },

  // Every agent has a cap in each category, which is a dozen small objects. The envy graph is scanned afresh for each.
  cost: ({ agents: { count: n }, rules: { categories } }) => ({
    bytes: (8 * n + 2_000) * categories.length,
    work: 2 * n * n * categories.length,
  }),
};
