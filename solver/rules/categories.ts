import { readCount, readEntries, readFields, readObject } from "../model/fields.js";
import { limits, requireAtMost } from "../model/limits.js";
import { advice, countOf, labelOf, say } from "../model/message.js";
import type { Setting, SizeLimits } from "../model/problem.js";
import type { Category } from "../model/rules.js";
import { counted, grouped, named, quote } from "../model/wording.js";
import { readByAgent } from "./by-agent.js";
import { type Dial, FEW, membersOf } from "./dial.js";
import type { Rule } from "./rule.js";

export const categories: Rule = {
  field: "categories",
  summary: "Nobody gets more from one than cap, or than their own entry in caps. They may overlap.",
  shape: { "*": { items: ["id"], cap: "count", "caps?": { "*": "count" } } },

  *read(input, { holders, items, rules }, { most }) {
    requireFewCaps(holders.count * Object.keys(readObject(input, "categories")).length, most);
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

  remedies: [
    {
      kind: "count",
      dials(blamed, setting) {
        const { categories } = setting.rules;
        const indices = membersOf(blamed, "index", "cap", "max").filter((index) => !categories[index].isQuota);
        return indices.slice(0, 2 * FEW).flatMap((index) => {
          const { caps } = categories[index];
          const agents = blamed.flatMap(({ rule, index: other, agent }) =>
            rule === "cap" && other === index ? [agent] : [],
          );
          const own = [...caps.keys()].filter((agent) => agents.includes(agent) || agents.includes(undefined));
          const isUsual = agents.some((agent) => agent === undefined || !caps.has(agent));
          return [...(isUsual ? [undefined] : []), ...own.slice(0, FEW)].map((agent) => capDial(setting, index, agent));
        });
      },
    },
  ],

  breach: {
    kind: "cap",
    demand: ({ agent = 0, category }) => `${named(agent, "agent")} may hold no more of the category ${category}`,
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

/** For the cap for all, or for one agent's own. */
function capDial({ holders, rules }: Setting, index: number, agent?: number): Dial {
  const { name, cap } = rules.categories[index];
  const from = agent === undefined ? cap : rules.capOf(index, agent);
  const raised = (category: Category, level: number): Category =>
    agent === undefined ? { ...category, cap: level } : { ...category, caps: new Map(category.caps).set(agent, level) };
  const which = `the cap${rules.categories.length > 1 ? ` of ${quote(name)}` : ""}`;
  return {
    key: `cap ${index} ${agent}`,
    from,
    to: limits.items,
    turn: (changed, level) =>
      changed.with({ categories: changed.categories.with(index, raised(changed.categories[index], level)) }),
    advice: (level) =>
      agent === undefined
        ? advice(`raise ${which} to ${grouped(level)}`, "categories.cap", level, name)
        : advice(
            `raise ${which} for ${holders.label(agent)} to ${grouped(level)}`,
            "categories.caps",
            level,
            name,
            holders.id(agent),
          ),
    cost(level, shortfall) {
      const count = agent === undefined ? Math.ceil(shortfall / (level - from)) : 1;
      const who = agent === undefined ? say`at least ${countOf(count, holders.noun)}` : labelOf(holders, agent);
      return say`${who} ${count > 1 ? "get" : "gets"} more than ${from} of ${quote(name)}`;
    },
  };
}

export function requireFewCaps(caps: number, most: SizeLimits): void {
  requireAtMost(caps, most.caps, "caps (agents × categories)", "Drop those that cannot bind, or split the instance.");
}
