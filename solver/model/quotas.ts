// Quotas: bounds on how many of some agents' pairs with some items occur.

import { refuse } from "./errors.js";
import { readChoice, readEntries, readFields } from "./fields.js";
import type { Names } from "./names.js";
import { readRange } from "./ranges.js";
import type { Category, PairQuota } from "./rules.js";
import type { Steps } from "./steps.js";

/** Leaves out those that bound nothing. */
export function* readQuotas(input: unknown, agents: Names, items: Names): Steps<PairQuota[]> {
  const quotas: PairQuota[] = [];
  for (const [name, value, place] of readEntries(input, "quotas")) {
    const fields = readFields(value, place, ["agents", "items", "per", "min", "max", "orNone"]);
    if (fields.min === undefined && fields.max === undefined)
      refuse("invalid_instance", `${place} has neither a min nor a max. Give one, or remove the quota.`);
    const { min = 0, max = Infinity } = readRange(fields, place);
    const orNone = readChoice(fields.orNone ?? false, `${place}.orNone`, [true, false]);
    const quota: PairQuota = {
      name,
      agents: readMembers(fields.agents, `${place}.agents`, agents),
      items: readMembers(fields.items, `${place}.items`, items),
      per: fields.per === undefined ? undefined : readChoice(fields.per, `${place}.per`, ["agent", "item"] as const),
      // "At least 1, or none" is any number.
      min: orNone && min === 1 ? 0 : min,
      max,
      orNone: orNone && min > 1,
    };
    if (quota.min > 0 || max < Infinity) quotas.push(quota);
    yield (quota.agents?.length ?? 0) + (quota.items?.length ?? 0);
  }
  return quotas;
}

function readMembers(ids: unknown, place: string, names: Names): number[] | undefined {
  if (ids === undefined) return undefined;
  const members = names.findAll(ids, place).sort((a, b) => a - b);
  const repeated = members.find((member, at) => member === members[at + 1]);
  if (repeated !== undefined)
    refuse("invalid_instance", `The ${names.label(repeated)} is twice in ${place}. List it once.`);
  return members.length === names.count ? undefined : members;
}

/** A max for each agent is a cap. */
export function capsOf(quotas: PairQuota[], items: Names): Category[] {
  return quotas
    .filter(({ per, max }) => per === "agent" && max < Infinity)
    .map(({ name, agents, items: members, max }) => ({
      name,
      items: members ?? Array.from({ length: items.count }, (_, item) => item),
      cap: agents ? Infinity : max,
      caps: new Map(agents?.map((agent) => [agent, max])),
      isQuota: true,
    }));
}
