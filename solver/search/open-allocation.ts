// Hands a task's rules to the core, as an Allocation that holds only the assigned units.

import type { Allocation } from "../../assembly/search/allocation.js";
import { NONE } from "../../assembly/search/arithmetic.js";
import { type Counters, IN_ALL, type Lists, PER_AGENT, PER_ITEM } from "../../assembly/search/counters.js";
import type { EarlierDivision } from "../../assembly/search/earlier-division.js";
import type { PairQuota } from "../model/rules.js";
import { temporary } from "../model/temporary.js";
import type { Core } from "./engine.js";
import type { Task } from "./task.js";

export function openAllocation(core: Core, task: Task): Allocation {
  const { call, put } = core;
  const { agents, items, forbidden, minLoads, maxLoads, firstUnits, optional, itemOf, pinned } = task.constraints;
  const barred = call.newFlags(agents * items);
  if (core.engine === "ts") temporary(barred);
  if (forbidden) core.view(barred, Uint8Array, agents * items).set(forbidden);
  return call.newAllocation(
    call.newDemand(agents, put(minLoads), put(maxLoads), put(task.dense.byItem), barred),
    call.newSupply(items, put(firstUnits), put(optional), put(itemOf), put(pinned)),
    openCounters(core, task),
    openEarlierDivision(core, task),
  );
}

function openCounters(core: Core, { problem: { rules, holders, items }, constraints }: Task): Counters {
  const { call, put } = core;
  const { agents: n, categories, caps, units } = constraints;
  const asQuota = (category: number): PairQuota => {
    const { name, items } = rules.categories[category];
    return { name, items, per: "agent", min: 0, max: Infinity, orNone: false };
  };
  const quotas = [...categories.map(asQuota), ...constraints.quotas];
  const [allAgents, allItems] = quotas.length > 0 ? [holders.all(), items.all()] : [[], []];
  const firsts = new Int32Array(quotas.length + 1);
  for (const [index, { per }] of quotas.entries())
    firsts[index + 1] = firsts[index] + (per ? { agent: n, item: items.count }[per] : 1);

  const counterOf = temporary(new Int32Array(quotas.length * n).fill(NONE));
  const maxes = temporary(new Int32Array(firsts[quotas.length]));
  const [ofItem, ofAgent]: number[][][] = [allItems.map(() => []), allAgents.map(() => [])];
  for (const [index, { agents = allAgents, items: members, per, max }] of quotas.entries()) {
    for (const agent of agents) counterOf[index * n + agent] = firsts[index] + (per === "agent" ? agent : 0);
    maxes.fill(Math.min(max, units), firsts[index], firsts[index + 1]);
    for (const member of members ?? agents) (members ? ofItem : ofAgent)[member].push(index);
  }
  maxes.set(caps);
  const byQuota = (field: (quota: PairQuota) => number): Int32Array => put(Int32Array.from(quotas, field));
  const opened = call.newQuotas(
    quotas.length,
    categories.length,
    byQuota(({ per }) => (per ? { agent: PER_AGENT, item: PER_ITEM }[per] : IN_ALL)),
    put(firsts),
    // A minimum of more than all the units is as impossible as any larger one.
    byQuota(({ min }) => Math.min(min, units + 1)),
    byQuota(({ orNone }) => +orNone),
    openLists(
      core,
      quotas.map((quota) => quota.items ?? allItems),
      quotas.length,
    ),
    put(counterOf),
    put(maxes),
  );
  return call.newCounters(n, opened, openLists(core, ofItem, items.count), openLists(core, ofAgent, n));
}

/** `count` lists, of which the last may be left out if they are empty. */
function openLists({ call, put }: Core, lists: number[][], count: number): Lists {
  const starts = new Int32Array(count + 1);
  for (let index = 0; index < count; index++) starts[index + 1] = starts[index] + (lists[index]?.length ?? 0);
  const entries = temporary(new Int32Array(starts[count]));
  for (const [index, list] of lists.entries()) entries.set(list, starts[index]);
  return call.newLists(put(starts), put(entries));
}

function openEarlierDivision({ call, put }: Core, { problem, plan, constraints }: Task): EarlierDivision {
  const { agents, items } = constraints;
  const { previous } = problem.rules;
  const owed = temporary(new Int32Array(previous ? agents * items : 0));
  let pairs = 0;
  for (const [agent, list] of previous ?? []) {
    for (const item of list) owed[item * agents + agent]++;
    pairs += list.length;
  }
  return call.newEarlierDivision(
    agents,
    pairs,
    put(owed),
    plan.moves === undefined ? NONE : Math.min(plan.moves, pairs),
  );
}
