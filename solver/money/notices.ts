// What an organiser should know about the payments.

import { type Message, moneyOf, notice, say } from "../model/message.js";
import type { Problem } from "../model/problem.js";
import { tally } from "../model/rules.js";
import { isRent, type Settlement } from "./settle.js";

/** An amount of envy is shown to this many digits, which leaves out those that rounding made. */
const DIGITS = 10;

/** `isForLimits` says that without the limits on payments there would be no envy. */
export function noticesOnPayments(problem: Problem, settlement: Settlement, isForLimits: boolean): Message[] {
  return [onEnvy(problem, settlement, isForLimits), onNegativePrices(problem, settlement), onPromises(problem)].filter(
    (message) => message !== undefined,
  );
}

function onEnvy(
  { holders, weights, rules }: Problem,
  settlement: Settlement,
  isForLimits: boolean,
): Message | undefined {
  const { payments, envyLeft, envyInCycle, cycle } = settlement;
  if (envyLeft === 0) return undefined;
  // Between unequal shares, the same envy is a different amount to each.
  const amount = weights ? "" : say`, ${moneyOf(Number(envyLeft.toPrecision(DIGITS)))}`;
  const limited = [...payments.keys()].filter((agent) => -payments[agent] === rules.maxPayments?.[agent]);
  const atLimit = limited.length > 0 ? say` The limit is reached for ${holders.listing(limited)}.` : "";
  if (isForLimits) {
    return notice(
      "envy_within_limits",
      say`No payments within the limits end all envy. These keep the limits and leave the least envy${amount}.${atLimit}`,
    );
  }
  const bound = `${rules.maxPayments ? " within the limits and" : ""} with nobody the worse for taking part`;
  return notice(
    "envy_despite_payments",
    say`No payments can end the envy among ${holders.listing(cycle)}: paying one only passes it to the next. These leave the least${envyLeft > envyInCycle ? bound : ""}${amount}.`,
  );
}

function onNegativePrices(problem: Problem, { payments }: Settlement): Message | undefined {
  const paid = [...payments.keys()].filter((agent) => payments[agent] > 0);
  if (paid.length === 0 || !isRent(problem)) return undefined;
  return notice(
    "negative_price",
    say`The price for ${problem.holders.listing(paid)} is negative: they are paid, since any prices of 0 or more would leave more envy.`,
  );
}

/** Nobody else can be given an item whose every unit is promised, so a high value for it costs them nothing. */
function onPromises({ holders, items, table, rules }: Problem): Message | undefined {
  const promised = [...tally([...rules.assigned.values()].flat())].filter(([item, count]) => {
    const values = new Set<number>();
    for (let agent = 0; agent < holders.count; agent++)
      if (rules.allows(agent, item)) values.add(table.at(agent, item));
    return count === rules.maxGiven(item) && values.size > 1;
  });
  if (promised.length === 0) return undefined;
  const names = items.listing(promised.map(([item]) => item));
  const [is, it] = promised.length > 1 ? ["are", "each"] : ["is", "it"];
  return notice(
    "price_not_agreed",
    say`Values differ for ${names}, which ${is} promised, so the others can overbid at no risk and be paid for that. Agree one price for ${it}, and enter that as everybody's value.`,
  );
}
