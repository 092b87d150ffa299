// A trace as the moments of a replay. A rotation takes two: the cycle lights up, and then the bundles move.

import type { Holding, Id, Result } from "envy-graph";
import type { ReplayEvent } from "../background/step-reasons.js";

/** For each item's unit, who holds it. A unit keeps its place in the list, so it can be seen to travel. */
export type Holders = (Id | undefined)[];

export interface Steps {
  /** The item that each unit is a copy or a seat of. */
  units: Id[];
  events: ReplayEvent[];
  /** After the first `count` events. */
  holdersAt(count: number): Holders;
  bundlesAt(count: number): Holding[];
}

export function stepsOf({ trace, bundles }: Result): Steps | undefined {
  if (!trace) return undefined;
  const events = trace.flatMap((step): ReplayEvent[] =>
    step.type === "rotate" ? [{ ...step, type: "cycle" }, step] : [step],
  );
  if (bundles.some(({ payment }) => payment !== undefined)) events.push({ type: "pay" });
  const units = unitsIn(events, bundles);
  const holdersAt = (count: number): Holders => {
    const holders: Holders = units.map(() => undefined);
    for (const event of events.slice(0, count)) apply(event, units, holders);
    return holders;
  };
  const bundlesAt = (count: number): Holding[] => {
    if (count === events.length) return bundles;
    const holders = holdersAt(count);
    return bundles.map(({ agent }) => ({ agent, items: units.filter((_, unit) => holders[unit] === agent) }));
  };
  return { units, events, holdersAt, bundlesAt };
}

/** Those that are held at the end, and the seats that are filled on the way and given up. */
function unitsIn(events: ReplayEvent[], bundles: Holding[]): Id[] {
  const units = bundles.flatMap(({ items }) => items);
  const free = new Map<Id, number>();
  const add = (item: Id, count: number): unknown => free.set(item, (free.get(item) ?? 0) + count);
  for (const item of units) add(item, 1);
  for (const event of events) {
    if (event.type === "return") add(event.item, 1);
    if (event.type !== "give") continue;
    if (free.get(event.item)) add(event.item, -1);
    else units.push(event.item);
  }
  return units;
}

function apply(event: ReplayEvent, units: Id[], holders: Holders): void {
  const pass = (item: Id, from?: Id, to?: Id): void => {
    holders[units.findIndex((other, unit) => other === item && holders[unit] === from)] = to;
  };
  if (event.type === "give") pass(event.item, undefined, event.agent);
  if (event.type === "return") pass(event.item, event.agent);
  if (event.type === "move") for (const { item, from, to } of event.moves) pass(item, from, to);
  if (event.type !== "rotate") return;
  const heirs = new Map<Id | undefined, Id | undefined>(
    event.cycle.map((agent, at) => [agent, event.cycle.at(at - 1)]),
  );
  for (const [unit, holder] of holders.entries()) holders[unit] = heirs.get(holder) ?? holder;
}
