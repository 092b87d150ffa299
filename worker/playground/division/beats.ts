// A trace as the moments of a replay. A rotation takes two: the cycle lights up, and then the bundles move.

import type { Id, Step } from "envy-graph";
import { counted } from "../wording.js";

export interface Beat {
  caption: string;
  /** For each item's unit, who holds it. A unit keeps its place in the list, so it can be seen to travel. */
  holders: (Id | undefined)[];
  cycle?: Id[];
}

export interface Replay {
  /** The item that each unit is a copy of. */
  units: Id[];
  length: number;
  at(index: number): Beat;
}

type Moment = Step | { type: "cycle"; cycle: Id[] };

export function replayOf(trace: Step[], units: Id[]): Replay {
  const moments = trace.flatMap((step): Moment[] =>
    step.type === "rotate" ? [{ ...step, type: "cycle" }, step] : [step],
  );
  return {
    units,
    length: moments.length,
    at(index) {
      const holders: Beat["holders"] = units.map(() => undefined);
      for (const moment of moments.slice(0, index)) apply(moment, units, holders);
      const last = moments[index - 1];
      if (!last) return { holders, caption: "Nobody holds anything yet, so nobody envies anybody." };
      return { holders, caption: captionOf(last), cycle: last.type === "cycle" ? last.cycle : undefined };
    },
  };
}

function apply(moment: Moment, units: Id[], holders: Beat["holders"]): void {
  const pass = (item: Id, from?: Id, to?: Id): void => {
    holders[units.findIndex((other, unit) => other === item && holders[unit] === from)] = to;
  };
  if (moment.type === "give") pass(moment.item, undefined, moment.agent);
  if (moment.type === "return") pass(moment.item, moment.agent);
  if (moment.type === "move") for (const { item, from, to } of moment.moves) pass(item, from, to);
  if (moment.type !== "rotate") return;
  const heirs = new Map<Id | undefined, Id | undefined>(
    moment.cycle.map((agent, at) => [agent, moment.cycle.at(at - 1)]),
  );
  for (const [unit, holder] of holders.entries()) holders[unit] = heirs.get(holder) ?? holder;
}

function captionOf(moment: Moment): string {
  switch (moment.type) {
    case "give":
      return `${moment.item} goes to ${moment.agent}.`;
    case "return":
      return `${moment.agent} must not hold ${moment.item}, so it goes back to be given again.`;
    case "rotate":
      return "Each takes the share that they envied. All of them gain, and the cycle is gone.";
    case "cycle": {
      const [first, ...rest] = moment.cycle;
      if (rest.length > 4)
        return `A cycle of ${moment.cycle.length}: each envies the next, and the last envies the first.`;
      return `A cycle: ${first} envies ${[...rest, first].join(", who envies ")}.`;
    }
    case "move": {
      const { moves } = moment;
      if (moves.length > 3) return `An improvement: ${counted(moves.length, "item")} change hands.`;
      return `An improvement: ${moves.map(({ item, from, to }) => `${item} goes from ${from} to ${to}`).join(", and ")}.`;
    }
  }
}
