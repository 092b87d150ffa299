import { NONE } from "../kernel.js";
import type { State } from "./state.js";

export function favouriteBundle({ agents, worth, stride }: State, agent: number): number {
  let favourite = 0;
  let most = worth[agent];
  for (let bundle = 1, at = stride + agent; bundle < agents; bundle++, at += stride) {
    if (worth[at] > most) {
      most = worth[at];
      favourite = bundle;
    }
  }
  return favourite;
}

export function unenvious(state: State, from: number): number {
  const { agents, worth, stride, coveted, bar } = state;
  for (let left = agents, agent = from; left; left--, agent = agent + 1 === agents ? 0 : agent + 1) {
    if (worth[coveted[agent] * stride + agent] > bar[agent]) continue;
    coveted[agent] = favouriteBundle(state, agent);
    if (worth[coveted[agent] * stride + agent] <= bar[agent]) return agent;
  }
  return NONE;
}
