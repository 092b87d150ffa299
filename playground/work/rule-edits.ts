// Edits of the rules. Each leaves them well formed, though perhaps impossible to meet.

import type { Range } from "envy-graph";
import { quotasOf, withMembers } from "./quotas.js";
import { entryOf, type Held, isEmpty, type Kept, type Rules, type Work, withEntry } from "./work.js";

/** The new name for an old one, or undefined if it is gone. */
export type Renaming = (name: string) => string | undefined;

export const unchanged: Renaming = (name) => name;

export function renameInRules(rules: Rules, agent: Renaming, item: Renaming): Rules {
  const all = (names: string[], rename: Renaming): string[] => names.flatMap((name) => rename(String(name)) ?? []);
  const unlessEmpty = (names: string[]): string[] | undefined => (names.length > 0 ? names : undefined);
  return {
    loads: rules.loads,
    loadExceptions: remap(rules.loadExceptions, agent),
    seats: rules.seats,
    seatExceptions: remap(rules.seatExceptions, item),
    quotas: remap(rules.quotas, unchanged, (quota) =>
      withMembers(quota, {
        agents: quota.agents && all(quota.agents, agent),
        items: quota.items && all(quota.items, item),
      }),
    ),
    weights: remap(rules.weights, agent),
    maxPayments: remap(rules.maxPayments, agent),
    assigned: remap(rules.assigned, agent, (items) => unlessEmpty(all(items, item))),
    copies: remap(rules.copies, item),
    categories: remap(rules.categories, unchanged, ({ items, cap, caps }) => ({
      items: all(items, item),
      cap,
      ...(caps && { caps: remap(caps, agent) }),
    })),
    forbidden: remap(rules.forbidden, agent, (items) => unlessEmpty(all(items, item))),
    groups: remap(rules.groups, unchanged, (members) => unlessEmpty(all(members, agent))),
    budgets: remap(rules.budgets, agent),
    synergies: rules.synergies.flatMap((synergy) => {
      const [holder] = all([synergy.agent], agent);
      const items = all(synergy.items, item);
      return holder !== undefined && items.length === synergy.items.length ? { ...synergy, agent: holder, items } : [];
    }),
  };
}

/** A name that is gone stays in a kept division, so that the list of changes can tell of it. */
export function renameInKept(kept: Kept | undefined, agent: Renaming, item: Renaming): Kept | undefined {
  const rename = (held: Held): Held =>
    remap(
      held,
      (name) => agent(name) ?? name,
      (items) => items.map((name) => item(String(name)) ?? name),
    );
  if (!kept) return undefined;
  const { division, payments, byHand, placed } = kept;
  return {
    ...kept,
    division: rename(division),
    payments: payments && remap(payments, agent),
    byHand: byHand && rename(byHand),
    placed: placed && rename(placed),
  };
}

export function withRules(work: Work, rules: Partial<Rules>): Work {
  return { ...work, rules: { ...work.rules, ...rules } };
}

/** Forbidding an item also withdraws a promise of it. */
export function setForbidden(work: Work, agent: string, item: string, isForbidden: boolean): Work {
  const { forbidden, assigned } = work.rules;
  return withRules(work, {
    forbidden: withPair(forbidden, agent, item, isForbidden),
    assigned: isForbidden ? withPair(assigned, agent, item, false) : assigned,
  });
}

/** An item that only one person can get is taken from whoever had the promise before. */
export function setPromised(work: Work, agent: string, item: string, isPromised: boolean): Work {
  const { forbidden, copies, seats, seatExceptions } = work.rules;
  let { assigned } = work.rules;
  const holders = entryOf(copies, item) ?? entryOf(seatExceptions, item)?.max ?? seats.max ?? 1;
  if (isPromised && holders === 1)
    for (const other of Object.keys(assigned)) assigned = withPair(assigned, other, item, false);
  return withRules(work, {
    assigned: withPair(assigned, agent, item, isPromised),
    forbidden: isPromised ? withPair(forbidden, agent, item, false) : forbidden,
  });
}

/** Gives one person's load, or one item's seats, an end of its own. The other end makes way for it. */
export function setException(work: Work, rule: "load" | "seat", name: string, end: keyof Range, count?: number): Work {
  const exceptions = work.rules[`${rule}Exceptions`];
  const own: Range = withEntry({ ...entryOf(exceptions, name) }, end, count);
  const { min = 0, max = Infinity } = { ...work.rules[`${rule}s`], ...own };
  if (min > max) own[end === "min" ? "max" : "min"] = end === "min" ? min : max;
  // Seats have no meaning without a maximum.
  if (rule === "seat" && own.min !== undefined) own.max ??= max < Infinity ? max : Math.max(1, min);
  return withRules(work, { [`${rule}Exceptions`]: withEntry(exceptions, name, isEmpty(own) ? undefined : own) });
}

/** The seats as the page tells them. Where an item may not run, their minimum is held by a quota. */
export function seatsOf(work: Work): { seats: Range; mayNotRun: boolean } {
  const [quota] = Object.values(quotasOf(work, "mayNotRun"));
  return { seats: quota ? { ...work.rules.seats, min: quota.min } : work.rules.seats, mayNotRun: !!quota };
}

export function setSeats(work: Work, seats: Range, mayNotRun = seatsOf(work).mayNotRun): Work {
  const [name = "May not run"] = Object.keys(quotasOf(work, "mayNotRun"));
  const { min, ...most } = seats;
  const quota = mayNotRun && min !== undefined ? { per: "item" as const, min, orNone: true } : undefined;
  return withRules(work, { seats: quota ? most : seats, quotas: withEntry(work.rules.quotas, name, quota) });
}

/** Everybody must be in a group, so the first group to be made leaves the others in a second. */
export function setGroup(work: Work, agent: string, group: string): Work {
  const hasGroups = Object.keys(work.rules.groups).length > 0;
  const before = hasGroups ? work.rules.groups : { [group]: [], [freshName("Group", [group])]: work.agents };
  const groups = remap({ ...before, [group]: entryOf(before, group) ?? [] }, unchanged, (members, name) => {
    const after = [...members.filter((other) => other !== agent), ...(name === group ? [agent] : [])];
    return after.length > 0 ? after : undefined;
  });
  return withRules(work, { groups });
}

export function renameEntry<T>(record: Record<string, T>, from: string, to: string): Record<string, T> {
  return remap(record, (name) => (name === from ? to : name));
}

/** Such as "Person 4". */
export function freshName(noun: string, taken: string[], gone: string[] = []): string {
  let number = taken.length + 1;
  while ([taken, gone].some((names) => names.includes(`${noun} ${number}`))) number++;
  return `${noun} ${number}`;
}

function withPair(pairs: Rules["forbidden"], agent: string, item: string, isIn: boolean): Rules["forbidden"] {
  const items = (entryOf(pairs, agent) ?? []).filter((other) => other !== item);
  if (isIn) items.push(item);
  return withEntry(pairs, agent, items.length > 0 ? items : undefined);
}

/** An entry goes if its name or its value comes out undefined. */
function remap<T>(
  record: Record<string, T>,
  rename: Renaming,
  change: (value: T, name: string) => T | undefined = (value) => value,
): Record<string, T> {
  const entries = Object.entries(record).map(([name, value]) => [rename(name), change(value, name)]);
  return Object.fromEntries(entries.filter((entry) => !entry.includes(undefined)));
}
