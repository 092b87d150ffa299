// Why a step of the replay is taken. Every reason is worked out from the values, before the step and after it.

import { type Envy, envies, explain, type Holding, type Id, type Manner, type Pair, type Step } from "envy-graph";
import { amount, counted, listed, ordinal } from "../wording.js";
import { isIn } from "../work/keeping.js";
import { instanceOf, type Work } from "../work/work.js";
import { type EnvyMatrix, envyMatrixOf } from "./envy-matrix.js";

/** A step of the trace, a cycle lighting up before it rotates, or the payments at the end. */
export type ReplayEvent = Step | { type: "cycle"; cycle: Id[] } | { type: "pay" };

export interface StepRequest {
  /** None at the start. */
  event?: ReplayEvent;
  before: Holding[];
  after: Holding[];
  manner?: Manner;
}

export interface StepView {
  caption: string;
  matrix: EnvyMatrix;
}

/** How things stand between two steps. */
interface Standing {
  values: Map<Id, number>;
  envy: Envy[];
}

export function viewStep(table: Work, { event, before, after, manner }: StepRequest): StepView {
  // Money changes hands only at the end.
  const work = event?.type === "pay" ? table : { ...table, cash: undefined };
  const matrix = envyMatrixOf(work, after);
  const captionOf = (): string => {
    switch (event?.type) {
      case undefined:
        return "Nobody holds anything yet, so nobody envies anybody.";
      case "give":
        return giving(work, event, before, manner);
      case "return":
        return isIn(work.rules.forbidden, event.agent, event.item)
          ? `${event.agent} must not hold ${event.item}, so it goes back to be given again.`
          : `${event.agent} gives up ${event.item}. ${effectOf(work, before, after)}`;
      case "cycle":
        return cycleIn(event.cycle);
      case "rotate":
        return "Each takes the share that they envied. All of them gain, and the cycle is gone.";
      case "move":
        return `${movesIn(event.moves)} ${effectOf(work, before, after)}`;
      case "pay":
        return matrix.envious === 0
          ? "Last, the money is settled, in amounts that leave nobody envious."
          : "Last, the money is settled. No amounts would end all the envy.";
    }
  };
  return { caption: captionOf(), matrix };
}

function giving(work: Work, { agent, item }: Pair, before: Holding[], manner?: Manner): string {
  if (isIn(work.rules.assigned, agent, item)) return `${item} was promised to ${agent}.`;
  if (isIn(work.kept?.placed, agent, item)) return `${agent} was given ${item} by hand.`;
  if (isIn(work.kept?.division, agent, item)) return `${agent} had ${item} in the kept division.`;
  const column = work.items.indexOf(String(item));
  // A group has no row of its own.
  const isGroup = Object.hasOwn(work.rules.groups, agent);
  const typed = isGroup ? 0 : work.rows[work.agents.indexOf(String(agent))][column];
  const sign = work.meaning === "cost" ? -1 : 1;
  const isChore = sign * typed < 0;
  const isMarket = manner === "market";
  if (isMarket || manner === "unenvied") {
    const envy = envies(instanceOf(work), before);
    if (isChore && envy.every((edge) => edge.agent !== agent))
      return `${agent} envies nobody, so ${agent} ${isMarket ? "can take" : "takes"} the next chore: ${item}.`;
    if (!isChore && envy.every((edge) => edge.envies !== agent))
      return `Nobody envies ${agent}, so ${agent} ${isMarket ? "can be" : "is"} next, and gets ${item}.`;
  }
  if (isGroup) return `${item} goes to ${agent}.`;

  const rank = typed > 0 ? `their ${ordinal(typed)} choice` : "which they did not rank";
  const worth = `${isChore ? "which costs them" : "which they value at"} ${amount(Math.abs(typed))}`;
  const prize = `${item}, ${work.meaning === "rank" ? rank : worth}`;
  if (manner === "turns") return `It is ${agent}’s turn, and they take ${prize}.`;
  if (work.meaning === "rank" && typed === 1) return `${agent} gets ${prize}.`;
  const isKeenest = work.agents.every(
    (other, row) => sign * work.rows[row][column] <= sign * typed || isIn(work.rules.forbidden, other, item),
  );
  if (isKeenest && work.meaning !== "rank")
    return `${item} goes to ${agent}, since nobody ${isChore ? "minds it less" : "values it more"}.`;
  const reason = isMarket ? "Of those who can fairly take it, it suits them best" : "That works out best for the group";
  return `${agent} gets ${prize}. ${reason}.`;
}

function cycleIn([first, ...rest]: Id[]): string {
  if (rest.length > 4) return `A cycle of ${rest.length + 1}: each envies the next, and the last envies the first.`;
  return `A cycle: ${first} envies ${[...rest, first].join(", who envies ")}.`;
}

function movesIn(moves: { item: Id; from: Id; to: Id }[]): string {
  if (moves.length > 3) return `${counted(moves.length, "item")} change hands.`;
  return `${listed(moves.map(({ item, from, to }) => `${item} goes from ${from} to ${to}`))}.`;
}

/** Who gains and who loses, and what that is good for. */
function effectOf(work: Work, before: Holding[], after: Holding[]): string {
  const [was, now] = [before, after].map((bundles): Standing => {
    const told = explain(instanceOf(work), { bundles });
    return {
      values: new Map(told.map(({ agent, value }) => [agent, value])),
      envy: told.flatMap(({ agent, envies }) => envies.map((other) => ({ agent, envies: other.agent, by: other.by }))),
    };
  });
  const changes = [...now.values].map(([agent, to]) => ({ agent, from: was.values.get(agent) as number, to }));
  const changed = changes.filter(({ from, to }) => from !== to);
  const told = changed.map(({ agent, from, to }) => {
    if (work.meaning === "rank") return `${agent} is ${to > from ? "better" : "worse"} off`;
    if (work.meaning === "cost")
      return `${agent}’s burden ${to > from ? "falls" : "rises"} by ${amount(Math.abs(to - from))}`;
    return `${agent} ${to > from ? "gains" : "loses"} ${amount(Math.abs(to - from))}`;
  });
  const who = told.length > 0 && told.length <= 3 ? `${listed(told)}. ` : "";
  return who + improvementIn(work, was, now, changed);
}

function improvementIn(work: Work, was: Standing, now: Standing, changed: { from: number; to: number }[]): string {
  const key = ({ agent, envies }: Envy): string => JSON.stringify([agent, envies]);
  const remaining = new Set(now.envy.map(key));
  const ended = was.envy.filter((edge) => !remaining.has(key(edge)));
  if (ended.length > 0 && now.envy.length < was.envy.length) {
    const [{ agent, envies }] = ended;
    const more = ended.length > 1 ? `, and ${counted(ended.length - 1, "other case")} of envy` : "";
    return `That ends ${agent}’s envy of ${envies}${more}.`;
  }
  if (changed.length > 0 && changed.every(({ from, to }) => to > from)) return "Nobody loses.";
  const gain = changed.reduce((sum, { from, to }) => sum + to - from, 0);
  if (gain > 0)
    return work.meaning === "rank"
      ? "More places are gained than lost."
      : `Together they are ${amount(gain)} better off.`;
  const lowest = (end: "from" | "to"): number => Math.min(...changed.map((change) => change[end]));
  if (lowest("to") > lowest("from")) return "The worst off among them does better than before.";
  const growth = changed.reduce((product, { from, to }) => product * (from > 0 && to > 0 ? to / from : 0), 1);
  if (growth > 1) return "In proportion to what they had, the gain is larger than the loss.";
  const envyIn = ({ envy }: Standing): number => envy.reduce((sum, { by }) => sum + (by ?? 0), 0);
  if (envyIn(now) < envyIn(was)) return "There is less envy than before.";
  return "It helps only together with the other changes.";
}
