import { added, inFull, tidied } from "../model/amounts.js";
import { refuse } from "../model/errors.js";
import { readAmount } from "../model/fields.js";
import { advice, moneyOf, option, say } from "../model/message.js";
import type { Setting } from "../model/problem.js";
import { readByAgent } from "./by-agent.js";
import type { Rule } from "./rule.js";

export const maxPayments: Rule = {
  field: "maxPayments",
  summary: "With cash: for an agent, the most that they can pay.",
  shape: { "*": "number" },
  needsASum: true,

  read(input, { agents, rules, cash }) {
    const given = readByAgent(input, "maxPayments", agents, readAmount);
    if (given.size === 0) return false;
    if (cash === undefined) {
      refuse(
        "invalid_instance",
        say`${option("maxPayments", "maxPayments")} limits payments, but there are none without ${option("cash", "cash")}. Give the bill as negative cash, or if there is none, ${advice("set cash to 0", "cash", 0)}.`,
      );
    }
    rules.maxPayments = new Float64Array(agents.count).map((_, agent) => given.get(agent) ?? Infinity);
    return true;
  },

  requirePossible: requireCover,

  breach: {
    kind: "payment",
    find({ holders, rules: { maxPayments: limits } }, _, payments) {
      const agent = limits?.findIndex((limit, agent) => -(payments?.[agent] ?? 0) > limit) ?? -1;
      if (!limits || !payments || agent < 0) return;
      const message = `The ${holders.label(agent)} pays ${inFull(-payments[agent])}, but can pay at most ${inFull(limits[agent])}.`;
      return { agent: holders.id(agent), message };
    },
  },
};

/** Refuses a bill that the limits cannot cover. The amounts that it advises are rounded to hundredths, on the safe side. */
function requireCover({ holders, rules: { maxPayments: limits }, cash = 0 }: Setting): void {
  const most = limits?.reduce((sum, limit) => sum + limit) ?? Infinity;
  if (!limits || most * (1 + (limits.length * Number.EPSILON) / 2) >= -cash) return;
  const agent = limits.indexOf(Math.max(...limits));
  const raised = Math.ceil(tidied(100 * added(limits[agent], -cash, -most))) / 100;
  const bill = Math.floor(tidied(100 * most)) / 100;
  const raise = advice(
    `raise that of ${holders.label(agent)} to ${inFull(raised)}`,
    "maxPayments",
    raised,
    holders.id(agent),
  );
  const lower = advice(`lower the bill to ${inFull(bill)}`, "cash", 0 - bill);
  refuse(
    "infeasible",
    say`The bill is ${moneyOf(-cash)}, but the limits on payments come to ${moneyOf(most)}. They need ${moneyOf(added(-cash, -most))} more in all: for example, ${raise}. Or ${lower}.`,
  );
}
