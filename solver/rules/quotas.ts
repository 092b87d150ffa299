import { refuse } from "../model/errors.js";
import { readChoice, readEntries, readFields } from "../model/fields.js";
import type { Names } from "../model/names.js";
import type { Category, PairQuota } from "../model/rules.js";
import { RANGE, readRange } from "./ranges.js";
import type { Rule } from "./rule.js";

export const quotas: Rule = {
  field: "quotas",
  summary: "Bounds on how many of these agents' pairs with these items occur. With orNone, 0 is allowed too.",
  shape: { "*": { "agents?": ["id"], "items?": ["id"], "per?": "agent|item", ...RANGE, "orNone?": "boolean" } },
  needsASum: true,

  *read(input, { agents, items, rules }) {
    for (const [name, value, place] of readEntries(input, "quotas")) {
      const quota = readQuota(name, value, place, agents, items);
      if (quota.min > 0 || quota.max < Infinity) rules.quotas.push(quota);
      if (quota.per === "agent" && quota.max < Infinity) rules.categories.push(capOf(quota, items));
      yield (quota.agents?.length ?? 0) + (quota.items?.length ?? items.count);
    }
    return rules.quotas.length > 0;
  },

  renumber({ rules }, { agents, items }) {
    rules.quotas = rules.quotas.map((quota) => ({
      ...quota,
      agents: quota.agents && agents.indices(quota.agents),
      items: quota.items && items.indices(quota.items),
    }));
  },
};

function readQuota(name: string, input: unknown, place: string, agents: Names, items: Names): PairQuota {
  const fields = readFields(input, place, ["agents", "items", "per", "min", "max", "orNone"]);
  if (fields.min === undefined && fields.max === undefined)
    refuse("invalid_instance", `${place} has neither a min nor a max. Give one, or remove the quota.`);
  const { min = 0, max = Infinity } = readRange(fields, place);
  const orNone = readChoice(fields.orNone ?? false, `${place}.orNone`, [true, false]);
  return {
    name,
    agents: readMembers(fields.agents, `${place}.agents`, agents),
    items: readMembers(fields.items, `${place}.items`, items),
    per: fields.per === undefined ? undefined : readChoice(fields.per, `${place}.per`, ["agent", "item"] as const),
    // "At least 1, or none" is any number.
    min: orNone && min === 1 ? 0 : min,
    max,
    orNone: orNone && min > 1,
  };
}

function readMembers(ids: unknown, place: string, names: Names): number[] | undefined {
  if (ids === undefined) return undefined;
  const members = names.findAll(ids, place).sort((a, b) => a - b);
  names.requireOnce(members, place);
  return members.length === names.count ? undefined : members;
}

/** A max for each agent is a cap. */
function capOf({ name, agents, items, max }: PairQuota, allItems: Names): Category {
  return {
    name,
    items: items ?? allItems.all(),
    cap: agents ? Infinity : max,
    caps: new Map(agents?.map((agent) => [agent, max])),
    isQuota: true,
  };
}
