import { readAmount } from "../model/fields.js";
import { readByAgent } from "./by-agent.js";
import type { Rule } from "./rule.js";

export const budgets: Rule = {
  field: "budgets",
  summary: "For an agent, the most that any bundle is worth.",
  shape: { "*": "number" },
  notASum: true,

  read(input, problem) {
    problem.budgets = readByAgent(input, "budgets", problem.agents, readAmount);
    return problem.budgets.size > 0;
  },
};
