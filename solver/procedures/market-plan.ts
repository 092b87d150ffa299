// What the market can learn beforehand from a table that can be read at will, in memory that grows only with the items.

import type { Bids } from "../engine/bids.js";
import { Ledger } from "../engine/ledger.js";
import { blockSize, sweep } from "../engine/sweep.js";
import type { Engine } from "../model/instance.js";
import { inRanges, STEP_VALUES, type Steps } from "../model/steps.js";
import { checkItem, type Table } from "../model/table.js";
import { temporary } from "../model/temporary.js";
import type { Units } from "../model/units.js";
import { openBidding } from "./market.js";

export interface Supply {
  table: Table;
  units: Units;
}

export interface MarketPlan {
  /** What each agent can expect of the goods, followed by the same for the chores. Their multipliers are 1 over these. */
  forecast: number[];
  /** Units, with the goods first. */
  order: Int32Array;
  /** No allocation has a higher Nash welfare. Null where a value is negative. */
  nash: number | null;
}

/**
 * The damping of each rehearsal after the first. As it grows, the forecasts settle. The fewer items each agent gets,
 * the more a single one upsets them, and so the more rehearsals they need. A small table can afford many.
 */
function rehearsalsFor(agents: number, units: number): number[] {
  if (agents * units <= 4_096) return Array.from({ length: 32 }, (_, round) => 1 + round);
  return units < 10 * agents ? [1, 3, 9, 27, 81] : units < 100 * agents ? [2, 8, 32] : [4, 16];
}

/** A chore that is lost lands on somebody who may mind it far more, so their bidding is kept calmer. */
const CALM_FOR_CHORES = 3;

/** How finely the order tells apart the stages of filling a bundle. */
const STAGES = 4_096;

/**
 * Rehearses the market without EF1 a few times, each time forecasting from the last. That closes in on the
 * equilibrium of a market in which everybody has the same income, and so on the largest Nash welfare.
 */
export function* planMarket(supply: Supply, engine: Engine): Steps<MarketPlan> {
  const { table, units } = supply;
  const n = table.agents.count;
  const ledger = new Ledger({ agents: n, engine, block: blockSize(n, table.items.count, table.byAgent) });
  try {
    const [goods, chores] = openBidding(ledger);
    // For each unit, who won it last, and their value for it: 0 if nobody wants it and somebody does not mind it.
    const winners = new Uint16Array(units.count);
    const values = temporary(new Float64Array(units.count));
    const award = (index: number, unit: number, sign: number): void => {
      if (sign === 0) return;
      const bids = sign > 0 ? goods : chores;
      const winner = Math.max(bids.take(index), 0);
      const value = ledger.stagedValue(index, winner);
      winners[unit] = winner;
      // A good that is worth more than the forecast cannot be split, so it counts as filling one bundle and no more.
      const most = sign > 0 && !bids.learns ? ledger.views.forecast[winner] : Infinity;
      // Where bids underflow, the winner may not want a good. It must stay a good all the same.
      values[unit] = sign * Math.max(Math.min(sign * value, most), Number.MIN_VALUE);
      bids.setWon(winner, bids.wonBy(winner) + Math.abs(values[unit]));
    };

    let signed = false;
    yield* scrambled(ledger, supply, (index, unit) => {
      if (!ledger.isValid(index, 0)) for (let item = 0; item < table.items.count; item++) checkItem(table, item);
      signed ||= ledger.lows[0] < 0;
      award(index, unit, Math.sign(ledger.highs[0]));
    });
    for (const damping of rehearsalsFor(n, units.count)) {
      goods.open(damping, nextForecast(goods));
      chores.open(damping * CALM_FOR_CHORES, nextForecast(chores));
      yield* scrambled(ledger, supply, (index, unit) => award(index, unit, Math.sign(values[unit])));
    }
    const forecast = [...nextForecast(goods), ...nextForecast(chores)];
    const order = yield* evenOrder(winners, values, goods, chores);
    if (signed) return { forecast, order, nash: null };

    const expected = forecast.slice(0, n);
    if (units.count < n || expected.includes(0)) return { forecast, order, nash: 0 };
    goods.open(1, expected);
    yield* scrambled(ledger, supply, (index, unit) => {
      if (values[unit] > 0) values[unit] = Math.max(ledger.views.bids[Math.max(goods.take(index), 0)], 1e-300);
    });
    return { forecast, order, nash: yield* nashBound(values, expected) };
  } finally {
    ledger.close();
  }
}

/** Visits every unit, in short runs that are spread evenly over the table: real lists are sorted. */
function* scrambled(
  ledger: Ledger,
  { table, units }: Supply,
  visit: (index: number, unit: number) => void,
): Steps<void> {
  const run = Math.ceil(Math.min(units.count / 64, STEP_VALUES / ledger.shape.agents));
  // Neighbouring Fibonacci numbers have no common factor, and their ratio scatters best.
  let [stride, runs] = [1, 1];
  while (runs * run < units.count) [stride, runs] = [runs, runs + stride];
  let first = 0;
  const itemAt = (position: number): number => units.itemOf(first + position);
  const visitAt = (index: number, position: number): void => visit(index, first + position);
  for (let turn = 0; turn < runs; turn++) {
    first = ((turn * stride) % runs) * run;
    sweep(ledger, table.block, Math.min(run, units.count - first), itemAt, visitAt);
    yield run * ledger.shape.agents;
  }
}

/** One over each agent's last weight, scaled so that what was won costs 1 an agent. 0 for one who has seen nothing. */
function nextForecast(bids: Bids): Float64Array {
  const weights = bids.view("weight");
  const forecast = weights.map((weight) => finite(1 / weight));
  let spent = 0;
  let bidders = 0;
  for (let agent = 0; agent < forecast.length; agent++) {
    if (forecast[agent] === 0) continue;
    spent += bids.wonBy(agent) / forecast[agent];
    bidders++;
  }
  return spent > 0 ? forecast.map((amount) => finite((amount * spent) / bidders)) : forecast;
}

/** Values that lie hundreds of orders of magnitude apart can overflow a forecast, which then counts as none. */
function finite(amount: number): number {
  return amount < Infinity ? amount : 0;
}

/**
 * An order in which the rehearsed bundles all fill at the same pace, each with its largest items first. EF1 must hold
 * after every item, and in this order it seldom turns the highest bidder away.
 */
function* evenOrder(winners: Uint16Array, values: Float64Array, goods: Bids, chores: Bids): Steps<Int32Array> {
  const { length } = winners;
  const shareOf = (unit: number): number =>
    Math.abs(values[unit]) / (values[unit] < 0 ? chores : goods).wonBy(winners[unit]) || 0;
  const keys = new Uint16Array(length);
  const units = new Int32Array(length);
  // A float's leading bits count quarters of an octave. With π, no round share lies on the border between two keys.
  const float = new Float32Array(1);
  const bits = new Int32Array(float.buffer);
  yield* each(length, (unit) => {
    float[0] = shareOf(unit) / Math.PI;
    keys[unit] = 511 - (bits[0] >> 21);
    units[unit] = unit;
  });
  const largestFirst = yield* sorted(units, keys, 512);
  const stages = Math.min(length, STAGES);
  const filled = new Float64Array(2 * chores.side);
  yield* each(length, (position) => {
    const unit = largestFirst[position];
    const isChore = values[unit] < 0;
    const at = (isChore ? chores.side : 0) + winners[unit];
    keys[unit] = (isChore ? stages + 1 : 0) + Math.floor(stages * filled[at] + 1 / Math.PI);
    filled[at] += shareOf(unit);
  });
  return yield* sorted(largestFirst, keys, 2 * stages + 2, units);
}

/** A stable counting sort. */
function* sorted(
  units: Int32Array,
  keys: Uint16Array,
  range: number,
  into: Int32Array = new Int32Array(units.length),
): Steps<Int32Array> {
  const starts = new Int32Array(range + 1);
  yield* each(units.length, (unit) => starts[keys[unit] + 1]++);
  for (let key = 1; key < range; key++) starts[key] += starts[key - 1];
  yield* each(units.length, (position) => {
    into[starts[keys[units[position]]]++] = units[position];
  });
  return into;
}

function each(count: number, visit: (index: number) => void): Steps<void> {
  return inRanges(count, 1, (from, to) => {
    for (let index = from; index < to; index++) visit(index);
  });
}

/**
 * A unit's price is its highest value ÷ forecast, so no bundle is worth more than its price times its holder's forecast.
 * The product of the bundles' prices is largest when they are equal, but a unit above that level cannot be split, and
 * so takes an agent of its own. Every turn of the loop leaves a valid bound, and a tighter one than the last.
 */
function* nashBound(prices: Float64Array, forecast: number[]): Steps<number | null> {
  const n = forecast.length;
  let level = Infinity;
  let logs = 0;
  for (let turn = 0, settled = false; turn < 16 && !settled; turn++) {
    let rest = 0;
    let sharers = n;
    let highest = 0;
    logs = 0;
    yield* each(prices.length, (unit) => {
      const price = prices[unit];
      if (price > level && sharers > 1) {
        logs += Math.log(price);
        sharers--;
      } else {
        rest += price;
        if (price > highest) highest = price;
      }
    });
    level = rest / sharers;
    logs += sharers * Math.log(level);
    settled = highest <= level;
  }
  for (const amount of forecast) logs += Math.log(amount);
  // The margin covers ties between bids. Rounding hides the last bits of Math.log, which differ between browsers.
  const bound = Number((Math.exp(logs / n) * (1 + 1e-8)).toPrecision(9));
  return bound < Infinity ? bound : null;
}
