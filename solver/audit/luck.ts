// What the draw did for each agent.

import { pickingOrder } from "../draw/lottery.js";
import { twinsIn } from "../model/alike.js";
import { type Fields, readObject } from "../model/fields.js";
import type { Problem } from "../model/problem.js";
import type { Facts } from "./explanation.js";

type Luck = Pick<Facts, "turn" | "lostDrawTo">;

/** `result` is anything with bundles. The function takes a holder, and the holders whom they envy. */
export function luckIn(problem: Problem, result: Fields): (holder: number, envied: number[]) => Luck {
  const { agents, holders, groups } = problem;
  const isLottery = result.procedure === "lottery";
  if (result.draw === undefined && (!isLottery || agents.list)) return () => ({});
  const drawn =
    result.draw === undefined
      ? agents.all()
      : agents.findAll(readObject(result.draw, "draw", "invalid_bundles").order, "draw.order", "invalid_bundles");
  const places = new Int32Array(agents.count);
  for (const [place, agent] of pickingOrder(problem, drawn).entries()) places[agent] = place;
  const placeOf = (holder: number): number =>
    groups ? Math.min(...groups.members[holder].map((member) => places[member])) : places[holder];
  const kinds = holders.all();
  if (result.draw) for (const twins of twinsIn(problem)) for (const twin of twins) kinds[twin] = twins[0];

  return (holder, envied) => {
    const earlier = envied.filter((other) => kinds[other] === kinds[holder] && placeOf(other) < placeOf(holder));
    return {
      ...(isLottery && { turn: placeOf(holder) + 1 }),
      ...(earlier.length > 0 && { lostDrawTo: earlier.map((other) => holders.id(other)) }),
    };
  };
}
