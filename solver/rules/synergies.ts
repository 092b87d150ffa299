import { refuse } from "../model/errors.js";
import { readAmount, readFields, readList } from "../model/fields.js";
import type { Rule } from "./rule.js";

export const synergies: Rule = {
  field: "synergies",
  summary: "Worth more together.",
  shape: [{ agent: "id", items: ["id"], bonus: "number" }],
  notASum: true,

  read(input, problem) {
    problem.synergies = Array.from(readList(input, "synergies"), (value, index) => {
      const place = `synergies[${index}]`;
      const synergy = readFields(value, place, ["agent", "items", "bonus"]);
      const items = problem.items.findAll(synergy.items, `${place}.items`);
      if (items.length === 0 || new Set(items).size < items.length)
        refuse("invalid_instance", `${place}.items must list one item or more, each once.`);
      const agent = problem.agents.find(synergy.agent, `${place}.agent`);
      return { agent, items, bonus: readAmount(synergy.bonus, `${place}.bonus`) };
    });
    return problem.synergies.length > 0;
  },

  cost({ agents, items, synergies }, units) {
    const members = synergies.reduce((sum, synergy) => sum + synergy.items.length, 0);
    return { bytes: 0, work: 40 * members * (agents.count + units - items.count) };
  },
};
