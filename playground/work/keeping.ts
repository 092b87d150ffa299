// Keeping a division, and changing it by hand.

import type { Holding } from "envy-graph";
import { entryOf, type Held, isEmpty, type Kept, type Work } from "./work.js";

/** Somebody and an item of theirs. Those who have nothing can be moved too. */
export interface Place {
  agent: string;
  item?: string;
}

/** An item passes to another person, or a person to another item. */
export interface Move {
  from: Place;
  to: Required<Place>;
}

export function heldIn(bundles: Holding[]): Held {
  return Object.fromEntries(bundles.map(({ agent, items }) => [agent, items as string[]]));
}

export function holdersOf(bundles: Holding[], item: string): string[] {
  return bundles.flatMap(({ agent, items }) => (items.includes(item) ? String(agent) : []));
}

export function isIn(held: Held | undefined, agent: unknown, item: unknown): boolean {
  return entryOf(held ?? {}, String(agent))?.includes(String(item)) ?? false;
}

function asTold(bundles: Holding[]): Kept {
  const paid = bundles.flatMap(({ agent, payment }) => (payment === undefined ? [] : [[agent, payment]]));
  return { division: heldIn(bundles), payments: paid.length > 0 ? Object.fromEntries(paid) : undefined };
}

/** The library repairs a division only where a share is worth the sum of its items. */
export function canKeep({ rules: { groups, budgets, synergies } }: Work): boolean {
  return [groups, budgets, synergies].every(isEmpty);
}

export function keep(work: Work, bundles: Holding[]): Work {
  const { division, payments } = asTold(bundles);
  // A move by hand that a rule has undone must not come back when the rule goes.
  const standing = Object.entries(work.kept?.placed ?? {}).map(([agent, items]) => [
    agent,
    items.filter((item) => isIn(division, agent, item)),
  ]);
  return { ...work, kept: { division, payments, placed: Object.fromEntries(standing), isAsMoved: true } };
}

/** Whether it is people who are placed, as pupils and housemates are, and not items that are handed round. */
export function placesPeople({ job, rules }: Work): boolean {
  return job === "projects" || rules.loads.max === 1;
}

export function isPossible({ rules }: Work, bundles: Holding[], { from, to }: Move): boolean {
  if (from.agent === to.agent && from.item === to.item) return false;
  return Object.hasOwn(rules.copies, to.item) || !holdersOf(bundles, to.item).includes(to.agent);
}

/** Where the only place is taken, the move is a swap with the one who has it. */
export function swapFor({ rules }: Work, bundles: Holding[], { from, to }: Move): Required<Place> | undefined {
  if (from.agent === to.agent) {
    const seats = entryOf(rules.seatExceptions, to.item)?.max ?? entryOf(rules.copies, to.item) ?? rules.seats.max;
    const [agent] = holdersOf(bundles, to.item);
    return (seats ?? 1) === 1 && agent !== undefined ? { agent, item: to.item } : undefined;
  }
  const load = entryOf(rules.loadExceptions, to.agent)?.max ?? rules.loads.max;
  const [item] = entryOf(heldIn(bundles), to.agent) ?? [];
  return load === 1 && item !== undefined ? { agent: to.agent, item } : undefined;
}

/** `bundles` is the division on the page. If none was kept, that one now is. */
export function moveByHand(work: Work, bundles: Holding[], move: Move): Work {
  const { from, to } = move;
  const byHand = new Map(Object.entries(heldIn(bundles)));
  const placed = new Map(Object.entries(work.kept?.placed ?? {}));
  const change = (agent: string, lost?: string, gained?: string): void => {
    for (const held of [byHand, placed]) {
      const items = held.get(agent) ?? [];
      const left = items.filter((_, at) => at !== items.indexOf(lost as string));
      held.set(agent, gained === undefined ? left : [...left, gained]);
    }
  };
  const other = swapFor(work, bundles, move);
  change(from.agent, from.item);
  change(to.agent, undefined, to.item);
  if (other && from.agent === to.agent) change(other.agent, other.item, from.item);
  else if (other) {
    change(other.agent, other.item);
    change(from.agent, undefined, other.item);
  }
  const { division, payments } = work.kept ?? asTold(bundles);
  const kept = {
    division,
    payments,
    byHand: Object.fromEntries(byHand),
    placed: Object.fromEntries(placed),
    isAsMoved: true,
  };
  return { ...work, kept };
}
