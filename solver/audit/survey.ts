// The audit of valuations that are not a sum, by asking. It asks about single items only where there is envy.
// It keeps nothing for each pair: a later view asks the same questions again, which every valuation answers at once.

import { TOLERANCE } from "../model/scale.js";
import type { Units } from "../model/units.js";
import { type Asking, answerNow, appraise, type Valuation } from "../valuations/valuation.js";
import { type Audit, blankStandings, type Decisive, VIEWS, type View } from "./standings.js";

/** By how much removing one item can lessen an agent's envy. */
interface Relief {
  most: number;
  decisive?: Decisive;
  /** Over the items that are worth something to the agent, alone or in the bundle; Infinity if there are none. */
  least: number;
}

const NO_RELIEF: Relief = { most: 0, least: Infinity };

export function* survey(valuation: Valuation, bundles: number[][], units: Units): Asking<Audit> {
  const n = bundles.length;
  const standings = blankStandings(n);
  const { own, total, stretched, slack } = standings;
  const appraisals = bundles.map((items) => appraise(valuation, items));
  const distinct = bundles.map((items) => [...new Set(items)]);
  const allItems = units.all().map((unit) => units.itemOf(unit));
  const everything = appraise(valuation, allItems);
  const nothing = valuation.open();
  /** By agent: from their own chores. */
  const chores = bundles.map(() => NO_RELIEF);
  const exceedsOwn = (agent: number, amount: number): boolean => amount > own[agent] + slack[agent];

  function* relief(agent: number, holder: number, whole: number): Asking<Relief> {
    const isOwnChore = holder === agent;
    let { most, least, decisive } = chores[agent];
    for (const item of distinct[holder]) {
      if (isOwnChore !== !!valuation.isChore?.(agent, item)) continue;
      const change = Math.abs(whole - (yield appraisals[holder].without(agent, item)));
      if (change > most) [most, decisive] = [change, { item, isOwnChore }];
      if (change < least && (change > slack[agent] || (yield nothing.with(agent, item)) !== 0)) least = change;
    }
    return { most, least, decisive };
  }

  const row = new Float64Array(n);
  for (let agent = 0; agent < n; agent++) {
    for (let holder = 0; holder < n; holder++) row[holder] = yield appraisals[holder].value(agent);
    own[agent] = row[agent];
    total[agent] = yield everything.value(agent);
    // Whole numbers are exact, however large.
    slack[agent] = Math.min(
      TOLERANCE * row.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
      !valuation.rounds && row.every(Number.isSafeInteger) ? 0.25 / n : Infinity,
    );
    if (row.some((value) => exceedsOwn(agent, value)) || exceedsOwn(agent, total[agent] / n))
      chores[agent] = yield* relief(agent, agent, own[agent]);
    for (const key of VIEWS) standings[key][agent] = own[agent];
    for (let holder = 0; holder < n; holder++) {
      if (!exceedsOwn(agent, row[holder])) continue;
      const seen = viewOf(row[holder], yield* relief(agent, holder, row[holder]));
      standings.whole[agent] = Math.max(standings.whole[agent], seen.whole);
      standings.lessOne[agent] = Math.max(standings.lessOne[agent], seen.lessOne);
      standings.lessAny[agent] = Math.max(standings.lessAny[agent], seen.lessAny);
    }

    stretched[agent] = own[agent] + chores[agent].most;
    const held = new Map<number, number>();
    for (const item of bundles[agent]) held.set(item, (held.get(item) ?? 0) + 1);
    for (let unit = 0; unit < allItems.length && total[agent] / n > stretched[agent] + slack[agent]; unit++) {
      const item = allItems[unit];
      if ((held.get(item) ?? 0) >= units.copiesOf(item) || valuation.isChore?.(agent, item)) continue;
      stretched[agent] = Math.max(stretched[agent], yield appraisals[agent].with(agent, item));
    }
  }

  const worth = (agent: number, holder: number, without?: number): number =>
    (without === undefined ? appraisals[holder].value(agent) : appraisals[holder].without(agent, without)) as number;
  const reliefAgain = (agent: number, holder: number, whole = worth(agent, holder)): Relief =>
    exceedsOwn(agent, whole) ? answerNow(relief(agent, holder, whole)) : NO_RELIEF;
  return {
    ...standings,
    factor: valuation.factor,
    hasChores: !!valuation.isChore,
    view: (agent, holder) => viewOf(worth(agent, holder), reliefAgain(agent, holder)),
    decisive: (agent, holder) => reliefAgain(agent, holder).decisive,
    worth,
  };
}

function viewOf(whole: number, { most, least }: Relief): View {
  return { whole, lessOne: whole - most, lessAny: whole - Math.min(least, most) };
}
