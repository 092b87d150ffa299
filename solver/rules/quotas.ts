import { refuse } from "../model/errors.js";
import { readChoice, readEntries, readFields } from "../model/fields.js";
import { limits, requireAtMost } from "../model/limits.js";
import { advice, countOf, say } from "../model/message.js";
import type { Names } from "../model/names.js";
import type { Setting } from "../model/problem.js";
import { type Miss, QuotaCounts } from "../model/quota-counts.js";
import { demandOf, quotaClause, quotaRuleOf } from "../model/quota-words.js";
import type { Category, PairQuota } from "../model/rules.js";
import { grouped, named, quote } from "../model/wording.js";
import { requireFewCaps } from "./categories.js";
import { type Blamed, type Dial, FEW, membersOf } from "./dial.js";
import { readRange } from "./ranges.js";
import type { Rule } from "./rule.js";

export const quotas: Rule = {
  field: "quotas",
  summary: "Bounds on how many of these agents' pairs with these items occur. With orNone, 0 is allowed too.",
  shape: {
    "*": {
      "agents?": ["id"],
      "items?": ["id"],
      "per?": "agent|item",
      "min?": "count",
      "max?": "count",
      "orNone?": "boolean",
    },
  },
  needsASum: true,

  *read(input, { agents, items, rules }, { most }) {
    const closable = new Set<number>();
    let size = 0;
    for (const [name, value, place] of readEntries(input, "quotas")) {
      const quota = readQuota(name, value, place, agents, items);
      const [n, m] = [quota.agents?.length ?? agents.count, quota.items?.length ?? items.count];
      size += n * m + agents.count + items.count;
      requireAtMost(size, most.quotaSize, "pairs in quotas", "Merge quotas, with per, or split the instance.");
      if (quota.orNone && !quota.agents && quota.per !== "agent")
        for (const item of quota.items ?? items.all()) closable.add(item);
      if (mayBind(quota, n, m)) rules.quotas.push(inLowestTerms(quota));
      yield n + m;
    }
    rules.categories = rules.categories.concat(capsOf(rules.quotas, items));
    requireFewCaps(agents.count * rules.categories.length, most);
    if (closable.size > 0) rules.closable = [...closable].sort((a, b) => a - b);
    return rules.quotas.length > 0;
  },

  remedies: [
    { kind: "count", dials: quotaDials },
    { kind: "closing", dials: mayClose },
  ],

  breach: {
    kind: "quota",
    demand(_, setting, bundles) {
      const miss = new QuotaCounts(setting.rules.quotas, bundles).firstMiss(setting.items.count) as Miss;
      const among = miss.quota.agents?.map((agent) => named(setting.holders.id(agent), "agent"));
      return quotaClause(quotaRuleOf(miss, setting), among);
    },
    find({ holders, items, rules }, bundles) {
      const miss = rules.quotas.length > 0 && new QuotaCounts(rules.quotas, bundles).firstMiss(items.count);
      if (!miss) return;
      const { quota, of, count } = miss;
      const names = quota.per && { agent: holders, item: items }[quota.per];
      const message = `The quota ${quote(quota.name)} counts ${grouped(count)}${names ? ` for ${names.label(of)}` : ""}, but ${demandOf(quota, count)}.`;
      return { quota: quota.name, ...(quota.per && { [quota.per]: names?.id(of) }), message };
    },
  },

  // The flow has a node for each count, and the search a counter. Nesting them looks at every pair.
  cost({ agents, items, rules }) {
    const cost = { bytes: 0, work: 0 };
    for (const quota of rules.quotas) {
      const [n, m] = [quota.agents?.length ?? agents.count, quota.items?.length ?? items.count];
      const counts = quota.per ? { agent: agents.count, item: m }[quota.per] : 1;
      cost.bytes += 2_000 + 40 * (n + m) + 160 * counts;
      cost.work += 20_000 + 40 * n * m + 2_000 * (n + m + counts);
    }
    return cost;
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
    min,
    max,
    orNone,
  };
}

/** `n` and `m` are how many agents and items it has. */
function mayBind({ per, min, max, orNone }: PairQuota, n: number, m: number): boolean {
  if (per && { agent: n, item: m }[per] === 0) return false;
  return n * m === 0 ? min > 0 && !orNone : min > +orNone || max < Infinity;
}

/** "At least 1, or none" is any number. */
function inLowestTerms(quota: PairQuota): PairQuota {
  return quota.orNone && quota.min < 2 ? { ...quota, min: 0, orNone: false } : quota;
}

function readMembers(ids: unknown, place: string, names: Names): number[] | undefined {
  if (ids === undefined) return undefined;
  const members = names.findAll(ids, place).sort((a, b) => a - b);
  names.requireOnce(members, place);
  return members.length === names.count ? undefined : members;
}

/** A max for each agent is a cap. */
function capsOf(list: PairQuota[], allItems: Names): Category[] {
  return list
    .filter(({ per, max }) => per === "agent" && max < Infinity)
    .map(({ name, agents, items, max }) => ({
      name,
      items: items ?? allItems.all(),
      ...capsAt(max, agents),
      isQuota: true,
    }));
}

function quotaDials(blamed: Blamed[], { rules }: Setting): Dial[] {
  const caps = membersOf(blamed, "index", "cap", "max").map((index) => rules.categories[index]);
  return (["max", "min"] as const).flatMap((end) => {
    const names = new Set([
      ...membersOf(blamed, "index", "quota", end).map((index) => rules.quotas[index]?.name),
      ...(end === "max" ? caps.filter(({ isQuota }) => isQuota).map(({ name }) => name) : []),
    ]);
    const bound = rules.quotas.filter((quota) => names.has(quota.name) && quota[end] < Infinity);
    return bound.slice(0, 2 * FEW).map(
      ({ name, orNone, [end]: from }): Dial => ({
        key: `quota ${end} ${name}`,
        from,
        to: end === "max" ? limits.items : +orNone,
        turn: (changed, level) =>
          changed.with({
            quotas: changed.quotas.map((quota) =>
              quota.name === name ? inLowestTerms({ ...quota, [end]: level }) : quota,
            ),
            categories: changed.categories.map((one) =>
              end === "max" && one.isQuota && one.name === name
                ? { ...one, ...capsAt(level, one.caps.size > 0 ? [...one.caps.keys()] : undefined) }
                : one,
            ),
          }),
        advice: (level) =>
          advice(
            `${end === "max" ? "raise" : "lower"} the ${end} of the quota ${quote(name)} to ${grouped(level)}`,
            `quotas.${end}`,
            level,
            name,
          ),
        cost: () =>
          `the quota ${quote(name)} counts ${end === "max" ? "more" : "fewer"} than ${grouped(from)} somewhere`,
      }),
    );
  });
}

/** Each minimum of seats becomes a quota of "that many or none". */
function mayClose(blamed: Blamed[], { rules: { seats } }: Setting): Dial[] {
  if (!seats || !membersOf(blamed, "item", "seats", "min").some((item) => seats.min[item] > 1)) return [];
  const dial: Dial = {
    key: "mayClose",
    from: 0,
    to: 1,
    turn(rules) {
      const { min, ...rest } = rules.seats ?? seats;
      const added = [...new Set(min)]
        .filter((least) => least > 1)
        .map((least): PairQuota => {
          const items = [...min.keys()].filter((item) => min[item] === least);
          return { name: "", items, per: "item", min: least, max: Infinity, orNone: true };
        });
      return rules.with({ seats: { ...rest, min: min.map(() => 0) }, quotas: [...rules.quotas, ...added] });
    },
    advice: () => advice("let items with too few not run", "mayClose", true),
    cost(_, shortfall) {
      const count = Math.ceil(shortfall / seats.min.reduce((most, min) => Math.max(most, min)));
      return say`at least ${countOf(count, "item")} ${count === 1 ? "does" : "do"} not run`;
    },
  };
  return [dial];
}

function capsAt(max: number, agents?: number[]): Pick<Category, "cap" | "caps"> {
  return { cap: agents ? Infinity : max, caps: new Map(agents?.map((agent) => [agent, max])) };
}
