// A trace as the events of a replay. A rotation takes two: the cycle lights up, and then the bundles move.

import type { Id, Step } from "envy-graph";
import { counted } from "../wording.js";

export interface Moment {
  caption: string;
  /** For each item's unit, who holds it. A unit keeps its place in the list, so it can be seen to travel. */
  holders: (Id | undefined)[];
  cycle?: Id[];
}

export interface Replay {
  /** The item that each unit is a copy of. */
  units: Id[];
  length: number;
  at(index: number): Moment;
}

type ReplayEvent = Step | { type: "cycle"; cycle: Id[] };

export function replayOf(trace: Step[], units: Id[]): Replay {
  const events = trace.flatMap((step): ReplayEvent[] =>
    step.type === "rotate" ? [{ ...step, type: "cycle" }, step] : [step],
  );
  return {
    units,
    length: events.length,
    at(index) {
      const holders: Moment["holders"] = units.map(() => undefined);
      for (const event of events.slice(0, index)) apply(event, units, holders);
      const last = events[index - 1];
      if (!last) return { holders, caption: "Nobody holds anything yet, so nobody envies anybody." };
      return { holders, caption: captionOf(last), cycle: last.type === "cycle" ? last.cycle : undefined };
    },
  };
}

function apply(event: ReplayEvent, units: Id[], holders: Moment["holders"]): void {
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

function captionOf(event: ReplayEvent): string {
  switch (event.type) {
    case "give":
      return `${event.item} goes to ${event.agent}.`;
    case "return":
      return `${event.agent} must not hold ${event.item}, so it goes back to be given again.`;
    case "rotate":
      return "Each takes the share that they envied. All of them gain, and the cycle is gone.";
    case "cycle": {
      const [first, ...rest] = event.cycle;
      if (rest.length > 4)
        return `A cycle of ${event.cycle.length}: each envies the next, and the last envies the first.`;
      return `A cycle: ${first} envies ${[...rest, first].join(", who envies ")}.`;
    }
    case "move": {
      const { moves } = event;
      if (moves.length > 3) return `An improvement: ${counted(moves.length, "item")} change hands.`;
      return `An improvement: ${moves.map(({ item, from, to }) => `${item} goes from ${from} to ${to}`).join(", and ")}.`;
    }
  }
}
