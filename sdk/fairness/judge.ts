// From standings to what is reported: flags with their witnesses, welfare, and who envies whom.

import type { Names } from "../model/names.js";
import type { Setting } from "../model/problem.js";
import type { Envy, Fairness, Shortfall, Welfare, Witnesses } from "../model/result.js";
import { auditRules } from "./rules.js";
import type { Standings, View } from "./standings.js";

const FLAGS = ["envyFree", "ef1", "efx", "proportional", "prop1", "complete", "feasible"] as const;

export function judge(setting: Setting, bundles: number[][], standings: Standings): Fairness {
  const { holders } = setting;
  return fairnessOf({
    envyFree: envyBeyond("whole", standings, holders),
    ef1: envyBeyond("lessOne", standings, holders),
    efx: envyBeyond("lessAny", standings, holders),
    proportional: shortfall(standings.own, standings, holders),
    prop1: shortfall(standings.stretched, standings, holders),
    ...auditRules(setting, bundles),
  });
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
  for (let agent = 0; agent < holders.count; agent++) {
    const most = standings[key][agent];
    if (most <= own[agent] + slack[agent]) continue;
    let holder = 0;
    while (standings.view(agent, holder)[key] !== most) holder++;
    return { agent: holders.id(agent), envies: holders.id(holder), by: (most - own[agent]) / factor };
  }
  return undefined;
}

function shortfall(amounts: Float64Array, { total, slack, factor }: Standings, holders: Names): Shortfall | undefined {
  const n = holders.count;
  const agent = amounts.findIndex((amount, index) => total[index] / n > amount + slack[index]);
  return agent < 0 ? undefined : { agent: holders.id(agent), by: (total[agent] - n * amounts[agent]) / (n * factor) };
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

export function envyOf(standings: Standings, holders: Names): Envy[] {
  const envy: Envy[] = [];
  for (let agent = 0; agent < holders.count; agent++) {
    for (const holder of enviedBy(agent, standings)) {
      const by = (standings.view(agent, holder).whole - standings.own[agent]) / standings.factor;
      envy.push({ agent: holders.id(agent), envies: holders.id(holder), by });
    }
  }
  return envy;
}

export function welfareOf({ own, lessAny, slack, factor, hasChores }: Standings): Welfare {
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
  return { total: total / factor, least: least / factor, nash, bounds, efxRatio: hasChores ? null : efxRatio };
}
