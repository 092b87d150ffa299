import { TOLERANCE } from "../model/scale.js";
import { Matching } from "../valuations/matching.js";

/**
 * Agent → the holder whose bundle they take, so that the total value is largest. With equal weights, that leaves no
 * positive cycle among the exchanges that `mayTake` allows. Everybody may keep their own, and does if nothing is gained.
 * `views` has an agent's value for a holder's bundle at `agent * agents + holder`.
 */
export function bestExchange(
  views: Float64Array,
  agents: number,
  mayTake: (agent: number, holder: number) => boolean = () => true,
): Int32Array {
  const gains = views.map((view, at) => view - views[Math.floor(at / agents) * (agents + 1)]);
  const peak = gains.reduce((most, gain) => Math.max(most, Math.abs(gain)), 0);
  // Matching one more agent must outweigh all the gains together.
  const floor = 2 * agents * peak + 1;
  const weights = gains.map((gain, at) =>
    at % (agents + 1) === 0 || mayTake(Math.floor(at / agents), at % agents) ? floor + gain : -floor,
  );
  const matching = new Matching(weights, agents, 0, agents);
  for (let agent = 0; agent < agents; agent++) matching.add(agent);
  const taken = new Int32Array(agents);
  let gain = 0;
  for (const [holder, agent] of matching.occupant.entries()) {
    taken[agent] = holder;
    gain += gains[agent * agents + holder];
  }
  return gain > TOLERANCE * peak ? taken : taken.map((_, agent) => agent);
}
