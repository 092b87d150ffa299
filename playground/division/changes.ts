// The changes to a kept division, a line for each person whom they concern.

import type { Id, Result } from "envy-graph";
import { namesIn } from "../person-words.js";
import { listed, money } from "../wording.js";
import { isIn, placesPeople } from "../work/keeping.js";
import { entryOf, type Work } from "../work/work.js";

export interface Change {
  agent: string;
  /** Words that follow the name. */
  what: string;
  why: string[];
}

const MOST_NAMED = 12;

export function changesIn(work: Work, { changes, bundles }: Result): Change[] {
  if (!changes || !work.kept) return [];
  const { division, payments, byHand, placed } = work.kept;
  const [agents, items] = [new Set<Id>(work.agents), new Set<Id>(work.items)];
  const [losses, gains] = [changes.removed, changes.added].map((pairs) => Map.groupBy(pairs, ({ agent }) => agent));
  const losers = Map.groupBy(changes.removed, ({ item }) => item);
  const reasons = Map.groupBy(changes.reasons ?? [], ({ agent }) => agent);
  const earlierItems = new Set<Id>(Object.values(division).flat());
  const placedItems = new Set<Id>(Object.values(placed ?? {}).flat());

  const paying = (payment: number): string =>
    payment === 0
      ? "paying nothing"
      : `${payment < 0 ? "paying" : "receiving"} ${money(Math.abs(payment), work.currency)}`;
  const repaid = new Map<Id, string>();
  for (const { agent, payment = 0 } of bundles) {
    const before = entryOf(payments ?? {}, String(agent)) ?? payment;
    if (before !== payment) repaid.set(agent, `goes from ${paying(before)} to ${paying(payment)}`);
  }

  const lineOf = (agent: Id): Change => {
    const [lost, gained] = [losses, gains].map((pairs) => pairs.get(agent)?.map(({ item }) => item) ?? []);
    const [from, to] = [lost, gained].map((some) => listed(namesIn(some), MOST_NAMED));
    const name = String(agent);
    if (!agents.has(agent)) return { agent: name, what: `has left, and gives up ${from}`, why: [] };
    if (!Object.hasOwn(division, agent)) return { agent: name, what: `is new, and gets ${to}`, why: [] };

    const whyLost = (item: Id): string | undefined => {
      if (!items.has(item)) return `${item} is gone.`;
      const reason = reasons.get(agent)?.find((reason) => reason.item === item)?.message;
      const isByHand = byHand && !isIn(byHand, agent, item) && (placedItems.has(item) || gained.some(isPlaced));
      return reason ?? (isByHand ? "Moved by hand." : undefined);
    };
    const isPlaced = (item: Id): boolean => isIn(placed, agent, item);
    const others = new Set(
      gained.flatMap((item) => (isPlaced(item) ? [] : (losers.get(item) ?? []).map(({ agent }) => String(agent)))),
    );
    const whyGained = (item: Id): string | undefined => {
      if (isPlaced(item)) return "Moved by hand.";
      if (losers.has(item)) return placesPeople(work) && from ? undefined : `Takes over from ${listed([...others])}.`;
      return from ? undefined : earlierItems.has(item) ? `${item} had room.` : `Nobody had ${item}.`;
    };
    const why = new Set([...lost.map(whyLost), ...gained.map(whyGained)]);
    const both = placesPeople(work) ? `moves from ${from} to ${to}` : `gives up ${from}, and gets ${to}`;
    const what = from && to ? both : from ? `gives up ${from}` : to && `gets ${to}`;
    return {
      agent: name,
      what: [what, repaid.get(agent)].filter(Boolean).join(", and "),
      why: [...why].filter((text) => text !== undefined),
    };
  };
  const concerned = [...new Set([...losses.keys(), ...gains.keys(), ...repaid.keys()])];
  // Those who left or came are the cause of the rest.
  const stays = (agent: Id): number => +(agents.has(agent) && Object.hasOwn(division, agent));
  return concerned.sort((a, b) => stays(a) - stays(b)).map(lineOf);
}
