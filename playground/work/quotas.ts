// The quotas that a job has words for. Each is known by its shape, so one from a file gets those words too.

import type { Quota } from "envy-graph";
import type { NamedQuota, Work } from "./work.js";

export type QuotaKind = "apart" | "together" | "supervisor" | "seniors" | "mayNotRun" | "other";

export function kindOf({ agents, items, per, min = 0, max, orNone }: Quota): QuotaKind {
  if (items) return !agents && !per && !min ? "supervisor" : "other";
  if (per !== "item") return "other";
  if (!agents) return orNone && max === undefined ? "mayNotRun" : "other";
  if (max !== undefined) return max === 1 && !min ? "apart" : "other";
  return !orNone ? "seniors" : min === agents.length ? "together" : "other";
}

export function quotasOf({ rules }: Work, kind: QuotaKind): Record<string, NamedQuota> {
  return Object.fromEntries(Object.entries(rules.quotas).filter(([, quota]) => kindOf(quota) === kind));
}

/** The same rule for other people or items, or undefined if it has none left. */
export function withMembers(quota: NamedQuota, members: Pick<NamedQuota, "agents" | "items">): NamedQuota | undefined {
  const { agents = quota.agents, items = quota.items } = members;
  if (agents?.length === 0 || items?.length === 0) return undefined;
  const size = kindOf(quota) === "together" && { min: agents?.length };
  return { ...quota, ...(agents && { agents }), ...(items && { items }), ...size };
}
