import type { Engine } from "../model/instance.js";
import { type Message, notice } from "../model/message.js";
import type { Names } from "../model/names.js";
import type { Problem } from "../model/problem.js";
import type { Transfer } from "../model/result.js";
import { Scale } from "../model/scale.js";
import { listed, quote } from "../model/wording.js";
import { forgiveCycles } from "./least-envy.js";
import { viewsOf, withBalance } from "./views.js";

export interface Settlement {
  /** By agent: received, or paid if negative. They sum to the cash. */
  payments: number[];
  transfers: Transfer[];
  notices: Message[];
  /** The largest envy that these or any payments leave, for each unit of weight, before rounding. */
  envyLeft: number;
  /** How much money changes hands, beyond an even split of the cash. */
  moved: number;
}

/** A double holds any 15 decimal digits. */
const MOST_COINS = 1e15;

/** The payments for these bundles, each a list of items. */
export function settle(problem: Problem, bundles: number[][], engine: Engine): Settlement {
  const { holders, cash = 0 } = problem;
  const { views, factor } = viewsOf(problem, bundles, engine);
  const notices: Message[] = [];
  const { exact, envyLeft, moved } = withBalance(problem, engine, (balance) => {
    balance.draw(views);
    const envyLeft = balance.allowance() / factor;
    if (envyLeft > 0) {
      const cycle = named(holders, [...balance.cycle.subarray(0, balance.cycleLength)]);
      const amount = `${Number(envyLeft.toPrecision(10))}${problem.weights ? " for each unit of weight" : ""}`;
      notices.push(
        notice(
          "envy_despite_payments",
          `No payments can end the envy among ${cycle}: paying one only passes it to the next. These leave the least, ${amount}.`,
        ),
      );
      forgiveCycles(balance, views);
    }
    balance.pay(views, 0);
    const { weights, extras, weight } = balance;
    const exact = Array.from(extras, (extra, agent) => weights[agent] * (cash / weight + extra / factor));
    return { exact, envyLeft, moved: balance.moved / factor };
  });

  const decimals = new Scale();
  decimals.fit(Float64Array.of(cash), 0, 1);
  const gross = exact.reduce((sum, payment) => sum + Math.abs(payment), 0);
  let perOne = Math.max(100, factor, decimals.factor);
  while (perOne > 100 && perOne * gross > MOST_COINS) perOne /= 10;
  const total = Math.round(cash * perOne);
  const coins = apportion(
    exact.map((payment) => payment * perOne),
    total,
  );
  const payments = coins.map((count) => count / perOne);
  // Cash such as a third is no whole number of any coin.
  payments[0] += cash - total / perOne;

  const paid = [...coins.keys()].filter((agent) => cash < 0 && coins[agent] > 0);
  if (paid.length > 0) {
    notices.push(
      notice(
        "negative_price",
        `The price for ${named(holders, paid)} is negative: to end envy in the way that is best for the worst off, they are paid.`,
      ),
    );
  }
  return { payments, transfers: transfersOf(holders, coins, perOne), notices, envyLeft, moved };
}

function named(holders: Names, agents: number[]): string {
  return listed(agents.map((agent) => (holders.list ? quote(holders.id(agent)) : holders.label(agent))));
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

/**
 * Those who pay hand it to those who receive, largest first, and each transfer settles one of the two. What is then
 * left of anybody's payment comes out of the cash, or goes to the bill.
 */
function transfersOf(holders: Names, coins: number[], perOne: number): Transfer[] {
  const open = coins.slice();
  const order = [...open.keys()].sort((a, b) => open[a] - open[b]);
  const transfers: Transfer[] = [];
  for (let low = 0, high = order.length - 1; open[order[low]] < 0 && open[order[high]] > 0; ) {
    const [from, to] = [order[low], order[high]];
    const amount = Math.min(-open[from], open[to]);
    transfers.push({ from: holders.id(from), to: holders.id(to), amount: amount / perOne });
    open[from] += amount;
    open[to] -= amount;
    if (open[from] === 0) low++;
    if (open[to] === 0) high--;
  }
  return transfers;
}
