// From exact payments to amounts that people can hand over.

import type { Problem } from "../model/problem.js";
import type { Transfer } from "../model/result.js";
import { Scale } from "../model/scale.js";

/** The coin is a hundredth, unless the input has finer amounts. */
const COINS_IN_ONE = 100;

/** A double holds any 15 decimal digits. */
const MOST_COINS = 1e15;

/** `factor` makes the values whole. */
export function inCoins(
  problem: Problem,
  exact: number[],
  factor: number,
): { payments: number[]; transfers: Transfer[] } {
  const { holders, rules, cash = 0 } = problem;
  const decimals = new Scale();
  for (const amount of [cash, ...(rules.maxPayments?.filter(Number.isFinite) ?? [])])
    decimals.fit(Float64Array.of(amount), 0, 1, 0);
  const gross = exact.reduce((sum, payment) => sum + Math.abs(payment), 0);
  let perOne = Math.max(COINS_IN_ONE, factor, decimals.factor);
  while (perOne > COINS_IN_ONE && perOne * gross > MOST_COINS) perOne /= 10;
  const total = Math.round(cash * perOne);
  const coins = apportion(
    exact.map((payment) => payment * perOne),
    total,
  );
  const payments = coins.map((count) => count / perOne);
  // Cash or a limit such as a third is no whole number of any coin.
  payments[0] += cash - total / perOne;
  if (rules.maxPayments) keepLimits(payments, rules.maxPayments);
  const transfers = transfersOf(coins).map(([from, to, count]) => ({
    from: holders.id(from),
    to: holders.id(to),
    amount: count / perOne,
  }));
  return { payments, transfers };
}

/** Whole numbers that sum to `total`: the amounts with the largest remainders are rounded up, and the others down. */
function apportion(amounts: number[], total: number): number[] {
  const wholes = amounts.map((amount) => Math.floor(amount) + 0);
  const short = wholes.reduce((left, whole) => left - whole, total);
  const remainder = (agent: number): number => amounts[agent] - wholes[agent];
  const order = [...wholes.keys()].sort((a, b) => remainder(b) - remainder(a));
  for (const [place, agent] of order.entries()) wholes[agent] += Math.ceil((short - place) / order.length);
  return wholes;
}

/** Passes the part of a coin by which somebody is past their limit to those who can pay it. */
function keepLimits(payments: number[], limits: Float64Array): void {
  let owed = payments.reduce((sum, payment, agent) => sum + Math.max(0, -limits[agent] - payment), 0);
  for (const [agent, payment] of payments.entries()) {
    payments[agent] = Math.max(payment - Math.max(0, owed), -limits[agent]) + 0;
    owed -= Math.max(0, payment - payments[agent]);
  }
}

/**
 * Those who pay hand it to those who receive, largest first, and each transfer settles one of the two. What is then
 * left of anybody's payment comes out of the cash, or goes to the bill.
 */
function transfersOf(coins: number[]): [from: number, to: number, count: number][] {
  const open = coins.slice();
  const order = [...open.keys()].sort((a, b) => open[a] - open[b]);
  const transfers: [number, number, number][] = [];
  for (let low = 0, high = order.length - 1; open[order[low]] < 0 && open[order[high]] > 0; ) {
    const [from, to] = [order[low], order[high]];
    const count = Math.min(-open[from], open[to]);
    transfers.push([from, to, count]);
    open[from] += count;
    open[to] -= count;
    if (open[from] === 0) low++;
    if (open[to] === 0) high--;
  }
  return transfers;
}
