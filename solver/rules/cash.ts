import { refuse } from "../model/errors.js";
import { readNumber } from "../model/fields.js";
import { field, say } from "../model/message.js";
import type { Rule } from "./rule.js";

export const cash: Rule = {
  field: "cash",
  summary: "Values are money, and payments sum to this. A negative amount is a bill.",
  shape: "number",
  needsASum: true,

  read(input, problem) {
    problem.cash = readNumber(input, field("cash"));
    if (problem.meaning === "rank")
      refuse(
        "unsupported",
        say`${field("cash")} needs amounts of money, but the values are ranks. Give amounts, or leave it out.`,
      );
    return true;
  },

  breach: {
    kind: "cash",
    find({ cash }, _, payments = new Float64Array(0)) {
      const total = payments.reduce((sum, payment) => sum + payment, 0);
      const size = payments.reduce((sum, payment) => sum + Math.abs(payment), 0);
      if (cash === undefined || Math.abs(total - cash) <= Number.EPSILON * payments.length * size) return;
      return { message: `The payments sum to ${Number(total.toPrecision(14))}, but cash is ${cash}.` };
    },
  },

  // A few allocations are settled, each by longest paths between all agents.
  cost: ({ agents: { count: n } }) => ({ bytes: 56 * n * n, work: 4 * n ** 3 }),
};
