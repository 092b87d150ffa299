// From standings to what is reported: flags with their witnesses, welfare, and who envies whom.

import { broken } from "../model/errors.js";
import type { Names } from "../model/names.js";
import type { Setting } from "../model/problem.js";
import type { Envy, Fairness, Shortfall, Welfare, Witnesses } from "../model/result.js";
import { auditRules } from "./rules.js";
import { type Bundles, type Standings, VIEWS, type View } from "./standings.js";

const FLAGS = ["envyFree", "ef1", "efx", "proportional", "prop1", "complete", "feasible"] as const;

export function judge(setting: Setting, bundles: Bundles, standings: Standings): Fairness {
  const { holders } = setting;
  const fairness = fairnessOf({
    envyFree: envyBeyond("whole", standings, holders),
    ef1: envyBeyond("lessOne", standings, holders),
    efx: envyBeyond("lessAny", standings, holders),
    proportional: shortfall(standings.own, standings, holders),
    prop1: shortfall(standings.stretched, standings, holders),
    ...auditRules(setting, bundles),
  });
  // An unsettled view may be too low: the envy that it shows is real, but there may be more.
  for (const [index, key] of VIEWS.entries()) if (standings.unsettled?.has(key)) fairness[FLAGS[index]] &&= null;
  return fairness;
}

/** A flag holds where no witness was found. */
export function fairnessOf(found: Witnesses): Fairness {
  const fairness: Record<string, unknown> = {};
  const witnesses: Record<string, unknown> = {};
  for (const flag of FLAGS) {
    fairness[flag] = !found[flag];
    if (found[flag]) witnesses[flag] = found[flag];
  }
  fairness.witnesses = witnesses;
  return fairness as unknown as Fairness;
}

/** The first agent for whom this view of some bundle beats their own, and the bundle where it does so most. */
function envyBeyond(key: keyof View, standings: Standings, holders: Names): Envy | undefined {
  const { own, slack, factor } = standings;
  const agent = standings[key].findIndex((most, index) => most > own[index] + slack[index]);
  if (agent < 0) return undefined;
  let [envied, most] = [agent, own[agent]];
  for (let holder = 0; holder < holders.count; holder++) {
    const amount = standings.view(agent, holder)[key];
    if (amount > most) [envied, most] = [holder, amount];
  }
  if (envied === agent) broken("The audit found envy of nobody");
  return { agent: holders.id(agent), envies: holders.id(envied), by: (most - own[agent]) / factor };
}

function shortfall(amounts: Float64Array, standings: Standings, holders: Names): Shortfall | undefined {
  const agent = amounts.findIndex((amount, index) => shortOfShare(standings, index, amount) > 0);
  return agent < 0 ? undefined : { agent: holders.id(agent), by: shortOfShare(standings, agent, amounts[agent]) };
}

/** By how much, unscaled, an agent would miss their fair share with items worth `amount`. 0 if they would not. */
export function shortOfShare({ total, shares, paid, slack, factor }: Standings, agent: number, amount: number): number {
  const n = total.length;
  const has = amount + (paid?.amounts[agent] ?? 0);
  const isMet = (share: number): boolean => share <= has + slack[agent] + (paid?.unit ?? 0);
  if (isMet(shares?.ceilings[agent] ?? total[agent] / n)) return 0;
  if (!shares) return (total[agent] - n * has) / (n * factor);
  const share = shares.of(agent);
  return isMet(share) ? 0 : (share - has) / factor;
}

/** The holders whom an agent envies. */
export function enviedBy(agent: number, standings: Standings): number[] {
  const bar = standings.own[agent] + standings.slack[agent];
  const envied: number[] = [];
  for (let holder = 0; standings.whole[agent] > bar && holder < standings.own.length; holder++) {
    if (standings.view(agent, holder).whole > bar) envied.push(holder);
  }
  return envied;
}

export function envyOf(standings: Standings, holders: Names, everyPair = false): Envy[] {
  const { own, whole, slack, factor } = standings;
  const envy: Envy[] = [];
  for (let agent = 0; agent < holders.count; agent++) {
    const bar = own[agent] + slack[agent];
    for (let holder = 0; (everyPair || whole[agent] > bar) && holder < holders.count; holder++) {
      const amount = standings.view(agent, holder).whole;
      if (holder === agent || (amount <= bar && !everyPair)) continue;
      const by = (amount - own[agent]) / factor;
      envy.push({ agent: holders.id(agent), envies: holders.id(holder), by: amount > bar ? by : Math.min(0, by) });
    }
  }
  return envy;
}

export function welfareOf({ own, lessAny, slack, factor, hasChores, paid }: Standings): Welfare {
  let total = 0;
  let least = Infinity;
  let logs = 0;
  let efxRatio = 1;
  for (let agent = 0; agent < own.length; agent++) {
    total += own[agent];
    least = Math.min(least, own[agent]);
    logs += Math.log(own[agent] / factor);
    if (lessAny[agent] > own[agent] + slack[agent]) efxRatio = Math.min(efxRatio, own[agent] / lessAny[agent]);
  }
  // Rounding hides the last bits of Math.log, which differ between browsers.
  const nash = least < 0 ? null : Number(Math.exp(logs / own.length).toPrecision(12));
  const bounds = { nash: null, total: null };
  return { total: total / factor, least: least / factor, nash, bounds, efxRatio: hasChores || paid ? null : efxRatio };
}
