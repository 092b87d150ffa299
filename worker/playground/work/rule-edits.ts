// Edits of the rules. Each leaves them well formed, though perhaps impossible to meet.

import { entryOf, type Rules, type Work, withEntry } from "./work.js";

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
    weights: remap(rules.weights, agent),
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

export function withRules(work: Work, rules: Partial<Rules>): Work {
  return { ...work, rules: { ...work.rules, ...rules } };
}

export function setForbidden(work: Work, agent: string, item: string, isForbidden: boolean): Work {
  const { forbidden } = work.rules;
  const items = (entryOf(forbidden, agent) ?? []).filter((other) => other !== item);
  if (isForbidden) items.push(item);
  return withRules(work, { forbidden: withEntry(forbidden, agent, items.length > 0 ? items : undefined) });
}

/** Takes the item out of any other category. Without a `category`, it is left in none. */
export function setCategory(work: Work, item: string, category?: string): Work {
  const categories = remap(work.rules.categories, unchanged, ({ items, cap }, name) => ({
    items: [...items.filter((other) => other !== item), ...(name === category ? [item] : [])],
    cap,
  }));
  return withRules(work, { categories });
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
export function freshName(noun: string, taken: string[]): string {
  let number = taken.length + 1;
  while (taken.includes(`${noun} ${number}`)) number++;
  return `${noun} ${number}`;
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
