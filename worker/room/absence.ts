// Going ahead without those who have not answered.

import type { Quota } from "../../sdk/index.js";
import { listed, mismatch, quote, readFields, readRoster, refuse } from "../../sdk/internal.js";
import { Refusal } from "../http/problem.js";
import type { Terms } from "./contract.js";

/** The agents who get a bundle. An answer that came in after the organiser chose to go ahead still counts. */
export function readParticipants(content: unknown, { agents }: Terms, answered: number[]): number[] {
  const { without = [], leaveOut = false } = readFields(
    content,
    "The body",
    ["without", "leaveOut"],
    "invalid_request",
  );
  if (typeof leaveOut !== "boolean") mismatch("leaveOut", leaveOut, "true or false", "invalid_request");
  const excused = readRoster(agents, "agent").findAll(without, "without", "invalid_request");
  if (answered.length === 0) unanswered("Nobody has answered yet. Wait for an answer.", agents);
  const missing = agents.filter((_, agent) => !answered.includes(agent) && !excused.includes(agent));
  if (missing.length > 0) {
    const who = `${listed(missing.map(quote))} ${missing.length === 1 ? "has" : "have"} not answered.`;
    unanswered(`${who} Wait, or name them in "without" to go ahead.`, missing);
  }
  return leaveOut ? answered : [...agents.keys()];
}

/** The names and rules for these agents alone. */
export function termsFor(terms: Terms, agents: string[]): Terms {
  if (agents.length === terms.agents.length) return terms;
  const { forbidden, assigned, weights, maxPayments, loads, categories, quotas } = terms;
  for (const [agent, items] of Object.entries(assigned ?? {})) {
    if (agents.includes(agent) || items.length === 0) continue;
    refuse(
      "infeasible",
      `${quote(agent)} is promised ${listed(items.map(quote))}, and so cannot be left out. Keep their share.`,
    );
  }
  const theirs = <T>(byAgent?: Record<string, T>): Record<string, T> | undefined =>
    byAgent && Object.fromEntries(Object.entries(byAgent).filter(([agent]) => agents.includes(agent)));
  return {
    ...terms,
    agents,
    forbidden: theirs(forbidden),
    assigned: theirs(assigned),
    weights: theirs(weights),
    maxPayments: theirs(maxPayments),
    quotas:
      quotas &&
      Object.fromEntries(
        Object.entries(quotas).flatMap(([name, quota]) => among(agents, quota).map((kept) => [name, kept])),
      ),
    loads: loads && { ...loads, agents: theirs(loads.agents) },
    categories:
      categories &&
      Object.fromEntries(
        Object.entries(categories).map(([name, rule]) => [name, { ...rule, caps: theirs(rule.caps) }]),
      ),
  };
}

/** A quota on the absent alone is their own rule, and goes with them, unless it is what each item needs. */
function among(agents: string[], quota: Quota): Quota[] {
  if (!quota.agents) return [quota];
  const members = quota.agents.filter((agent) => agents.includes(agent as string));
  const isTogether = quota.per === "item" && quota.orNone && quota.min === quota.agents.length;
  if (members.length === 0 && quota.per !== "item") return [];
  return [{ ...quota, agents: members, ...(isTogether && { min: members.length }) }];
}

function unanswered(detail: string, missing: string[]): never {
  throw new Refusal("unanswered", detail, { members: { missing } });
}
