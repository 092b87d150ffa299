// A quota that stands in somebody's way, in words that they would use.

import type { Id } from "./instance.js";
import type { Setting } from "./problem.js";
import type { Miss, PairQuota } from "./quota-counts.js";
import { grouped, listed, named, quote } from "./wording.js";

/** A change would leave `count` pairs in a quota, for `agent` or `item` if it counts for each. `limit` is the bound missed. */
export interface QuotaRule {
  kind: "quota";
  quota: string;
  agent?: Id;
  item?: Id;
  count: number;
  limit: number;
  orNone: boolean;
}

/** The bound that a count misses. */
export function demandOf({ min, max, orNone }: Pick<PairQuota, "min" | "max" | "orNone">, count: number): string {
  return count > max ? `allows at most ${max}` : `needs at least ${min}${orNone ? ", or none" : ""}`;
}

export function quotaRuleOf({ quota: { name, per, min, max, orNone }, of, count }: Miss, setting: Setting): QuotaRule {
  const member = per && { [per]: (per === "agent" ? setting.holders : setting.items).id(of) };
  return { kind: "quota", quota: name, ...member, count, limit: count > max ? max : min, orNone };
}

/** By what the quota does, where its shape tells that. `among` names its agents, unless it has them all. */
export function quotaClause({ quota, agent, item, count, limit, orNone }: QuotaRule, among?: string[]): string {
  const demand = demandOf({ min: limit, max: limit, orNone }, count);
  if (item === undefined) {
    const member = agent === undefined ? "" : ` for ${named(agent, "Agent")}`;
    return `the quota ${quote(quota)} ${demand}, and this would make ${grouped(count)}${member}`;
  }
  const [name, some] = [named(item, "item"), among ? ` of ${listed(among, 6)}` : ""];
  if (among && count > limit && limit === 1) return `${listed(among, 6)} are kept apart`;
  if (among && count < limit && orNone && limit === among.length) return `${listed(among, 6)} are kept together`;
  return count < limit && orNone && !among ? `${name} runs only with ${limit} or more` : `${name} ${demand}${some}`;
}
