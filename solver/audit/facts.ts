// What an explanation says, before it is put into words. But for the draw, an agent's facts rest on their own values alone.

import { added, tidied } from "../model/amounts.js";
import { readList, readNumber, readObject } from "../model/fields.js";
import type { Holding, Id, Input, InstanceInput } from "../model/instance.js";
import type { Problem } from "../model/problem.js";
import type { Draw, Transfer } from "../model/result.js";
import { TOLERANCE } from "../model/scale.js";
import type { Table } from "../model/table.js";
import { readProblem } from "../rules/read.js";
import { readBundles, withAudit } from "./check.js";
import type { Context, ExplainedEnvy, Facts, OutOfReach } from "./explanation.js";
import { enviedBy, shortOfShare } from "./judge.js";
import { luckIn } from "./luck.js";
import { Obstacles } from "./obstacles.js";
import type { Audit, Bundles } from "./standings.js";

/** A result, or anything with `bundles`. */
export interface Explainable {
  bundles: Input<Holding[]>;
  transfers?: Input<Transfer[]>;
  /** With it, an explanation names those who gave the same values. Leave it out where values are secret. */
  draw?: Input<Draw>;
  procedure?: string;
}

/** Everybody's facts, with their envies in the order of the holders. */
export function factsOf(instance: InstanceInput, result: Explainable): { facts: Facts[]; context: Context } {
  const problem = readProblem(instance);
  const { holders, items, rules } = problem;
  const fields = readObject(result, "The result", "invalid_bundles");
  const bundles = readBundles(fields.bundles, problem);
  const transfers = readTransfers(fields.transfers, problem);
  const obstacles = new Obstacles(problem, bundles);
  const luckOf = luckIn(problem, fields);
  const isSum = !problem.groups && problem.budgets.size === 0 && problem.synergies.length === 0;
  const typed = rules.forbidden ? readProblem({ ...instance, forbidden: undefined }).table : problem.table;

  const facts = withAudit(problem, bundles, "wasm", (audit) =>
    bundles.map((bundle, agent) => {
      const { factor, own, total, shares } = audit;
      const id = holders.id(agent);
      const envied = enviedBy(agent, audit);
      const told: Facts = {
        agent: id,
        items: bundle.map((item) => items.id(item)),
        value: own[agent] / factor,
        total: total[agent] / factor,
        fairShare: shares ? shares.of(agent) / factor : total[agent] / (holders.count * factor),
        proportional: shortOfShare(audit, agent, own[agent]) === 0,
        prop1: shortOfShare(audit, agent, audit.stretched[agent]) === 0,
        envies: envied.map((holder) => envyOf(problem, audit, obstacles, agent, holder)),
        ...luckOf(agent, envied),
      };
      if (bundles.payments) told.payment = bundles.payments[agent];
      if (bundles.payments && transfers) told.transfers = transfers.get(id) ?? [];
      const withheld = obstacles.toFreeSeat(agent);
      if (withheld) told.withheld = withheld;
      if (!isSum || !(rules.loads || rules.forbidden || rules.categories.length > 0)) return told;

      const row = rowOf(typed, agent);
      const beyond = outOfReach(problem, bundles, audit, obstacles, agent, row, new Set(envied));
      if (beyond.length > 0) told.outOfReach = beyond;
      const isEstimated = (item: number): boolean =>
        row[item] === 0 && !rules.allows(agent, item) && problem.table.at(agent, item) < 0;
      const estimated = audit.hasChores && rules.forbidden ? [...row.keys()].filter(isEstimated) : [];
      if (estimated.length > 0) told.estimated = estimated.map((item) => items.id(item));
      return told;
    }),
  );
  return { facts, context: contextOf(problem, bundles) };
}

function envyOf(
  { holders, items }: Problem,
  audit: Audit,
  obstacles: Obstacles,
  agent: number,
  holder: number,
): ExplainedEnvy {
  const { factor, own, slack } = audit;
  const { whole, lessOne } = audit.view(agent, holder);
  const decisive = audit.decisive(agent, holder);
  const ownChore = decisive?.isOwnChore ?? false;
  const rule = obstacles.toEvening(agent, holder, decisive);
  return {
    agent: holders.id(holder),
    value: audit.worth(agent, holder) / factor,
    by: (whole - own[agent]) / factor,
    item: decisive ? items.id(decisive.item) : null,
    ownChore,
    after: {
      own: audit.worth(agent, agent, ownChore ? decisive?.item : undefined) / factor,
      other: audit.worth(agent, holder, ownChore ? undefined : decisive?.item) / factor,
    },
    ends: lessOne <= own[agent] + slack[agent],
    ...(rule && { rule }),
  };
}

/** `row` is the agent's values, with forbidden items as they were typed. */
function outOfReach(
  { holders, weights }: Problem,
  bundles: Bundles,
  audit: Audit,
  obstacles: Obstacles,
  agent: number,
  row: Float64Array,
  envied: Set<number>,
): OutOfReach[] {
  const net = (holder: number, value: number): number =>
    (value + (bundles.payments?.[holder] ?? 0)) / (weights?.[holder] ?? 1);
  const own = net(agent, audit.own[agent] / audit.factor);
  const found: OutOfReach[] = [];
  for (const [holder, bundle] of bundles.entries()) {
    let sum = 0;
    for (let at = 0; at < bundle.length; at++) sum += row[bundle[at]];
    if (holder === agent || net(holder, sum) <= own + TOLERANCE * Math.abs(own) || envied.has(holder)) continue;
    const goods = bundle.filter((item) => row[item] > 0);
    const rule = obstacles.toHolding(agent, goods);
    if (!rule) continue;
    const withinRules = audit.worth(agent, holder) / audit.factor;
    found.push({ agent: holders.id(holder), value: tidied(sum), withinRules, rule });
  }
  return found.sort((a, b) => b.value - a.value);
}

function rowOf(table: Table, agent: number): Float64Array {
  return new Float64Array(table.items.count).map((_, item) => table.at(agent, item));
}

/** Agent → the transfers that they make or receive. */
function readTransfers(input: unknown, { holders }: Problem): Map<Id, Transfer[]> | undefined {
  if (input === undefined) return undefined;
  const byAgent = new Map<Id, Transfer[]>();
  for (const [index, entry] of readList(input, "transfers", "invalid_bundles").entries()) {
    const place = `transfers[${index}]`;
    const ends = readObject(entry, place, "invalid_bundles");
    const amount = readNumber(ends.amount, `${place}.amount`, "invalid_bundles");
    const [from, to] = ["from", "to"].map((end) => holders.id(holders.find(ends[end], `${place}.${end}`)));
    for (const agent of [from, to]) byAgent.set(agent, [...(byAgent.get(agent) ?? []), { from, to, amount }]);
  }
  return byAgent;
}

function contextOf({ holders, items, meaning, cash, weights, ranks, rules }: Problem, { payments }: Bundles): Context {
  const indexOf = (agent: Id): number => holders.find(agent, "agent");
  return {
    agents: holders.count,
    isCost: meaning === "cost",
    cash: cash ?? added(0, ...(payments ?? [])),
    paymentOf: (agent) => payments?.[indexOf(agent)] ?? 0,
    agentsOf: (quota) => rules.quotas.find(({ name }) => name === quota)?.agents?.map((agent) => holders.id(agent)),
    weights: weights && { of: (agent) => weights[indexOf(agent)], all: added(0, ...weights) },
    // A group has no ranks of its own.
    rankOf:
      ranks && holders.noun === "agent"
        ? (agent, item) => ranks[items.find(item, "item") * holders.count + indexOf(agent)]
        : undefined,
  };
}
