// The audit of valuations that are not a sum, by asking. It asks about single items only where there is envy.

import { TOLERANCE } from "../model/scale.js";
import type { Units } from "../model/units.js";
import { type Appraisal, type Asking, appraise, type Valuation } from "../valuations/valuation.js";
import { type Audit, blankStandings, type Decisive, type View } from "./standings.js";

/** By how much removing one item can lessen an agent's envy. */
interface Relief {
  most: number;
  decisive?: Decisive;
  /** Over the items that are worth something to the agent, alone or in the bundle; Infinity if there are none. */
  least: number;
}

export function* survey(valuation: Valuation, bundles: number[][], units: Units): Asking<Audit> {
  const n = bundles.length;
  const standings = blankStandings(n);
  const { own, total, stretched, slack } = standings;
  const appraisals = bundles.map((items) => appraise(valuation, items));
  const distinct = bundles.map((items) => [...new Set(items)]);
  const allItems = units.all().map((unit) => units.itemOf(unit));
  const everything = appraise(valuation, allItems);
  const nothing = valuation.open();
  const worth = new Float64Array(n * n);
  const reliefs = new Map<number, Relief>();

  function* relief(agent: number, holder: number, from: Relief): Asking<Relief> {
    const isOwnChore = holder === agent;
    const bundle: Appraisal = appraisals[holder];
    const found = { ...from };
    for (const item of distinct[holder]) {
      if (isOwnChore !== !!valuation.isChore?.(agent, item)) continue;
      const change = Math.abs(worth[agent * n + holder] - (yield bundle.without(agent, item)));
      if (change > found.most) Object.assign(found, { most: change, decisive: { item, isOwnChore } });
      if (change < found.least && (change > slack[agent] || (yield nothing.with(agent, item)) !== 0))
        found.least = change;
    }
    return found;
  }

  const view = (agent: number, holder: number): View => {
    const whole = worth[agent * n + holder];
    const { most = 0, least = Infinity } = reliefs.get(agent * n + holder) ?? {};
    return { whole, lessOne: whole - most, lessAny: whole - Math.min(least, most) };
  };

  for (let agent = 0; agent < n; agent++) {
    const row = worth.subarray(agent * n, (agent + 1) * n);
    for (let holder = 0; holder < n; holder++) row[holder] = yield appraisals[holder].value(agent);
    own[agent] = row[agent];
    total[agent] = yield everything.value(agent);
    // Whole numbers are exact, however large.
    slack[agent] = Math.min(
      TOLERANCE * Math.max(...row.map(Math.abs)),
      row.every(Number.isSafeInteger) ? 0.25 / n : Infinity,
    );
    const exceedsOwn = (amount: number): boolean => amount > own[agent] + slack[agent];

    let chores: Relief = { most: 0, least: Infinity };
    if (row.some(exceedsOwn) || exceedsOwn(total[agent] / n)) chores = yield* relief(agent, agent, chores);
    for (const key of ["whole", "lessOne", "lessAny"] as const) standings[key][agent] = own[agent];
    for (let holder = 0; holder < n; holder++) {
      if (!exceedsOwn(row[holder])) continue;
      reliefs.set(agent * n + holder, yield* relief(agent, holder, chores));
      const seen = view(agent, holder);
      for (const key of ["whole", "lessOne", "lessAny"] as const)
        standings[key][agent] = Math.max(standings[key][agent], seen[key]);
    }

    stretched[agent] = own[agent] + chores.most;
    const held = new Map<number, number>();
    for (const item of bundles[agent]) held.set(item, (held.get(item) ?? 0) + 1);
    for (let unit = 0; unit < allItems.length && total[agent] / n > stretched[agent] + slack[agent]; unit++) {
      const item = allItems[unit];
      if ((held.get(item) ?? 0) >= units.copiesOf(item) || valuation.isChore?.(agent, item)) continue;
      stretched[agent] = Math.max(stretched[agent], yield appraisals[agent].with(agent, item));
    }
  }
  const decisive = (agent: number, holder: number): Decisive | undefined => reliefs.get(agent * n + holder)?.decisive;
  return { ...standings, factor: valuation.factor, hasChores: !!valuation.isChore, view, decisive };
}
