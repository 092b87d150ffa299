import { mismatch } from "../model/fields.js";
import { limits } from "../model/limits.js";
import { isValue } from "../model/table.js";
import { readByAgent } from "./by-agent.js";
import type { Rule } from "./rule.js";

export const weights: Rule = {
  field: "weights",
  summary: "For an agent, their entitlement. Default 1.",
  shape: { "*": "positive" },
  needsASum: true,

  read(input, problem) {
    const given = readByAgent(input, "weights", problem.agents, (weight, place) =>
      isValue(weight) && weight * limits.magnitude >= 1
        ? weight
        : mismatch(place, weight, "a positive number, from 1e-100 to 1e100", "invalid_value"),
    );
    const all = new Float64Array(problem.agents.count).map((_, agent) => given.get(agent) ?? 1);
    // Equal weights change nothing.
    if (all.some((weight) => weight !== all[0])) problem.weights = all;
    return problem.weights !== undefined;
  },
};
