import type { Id } from "../../../solver/model/instance.js";
import type { Names } from "../../../solver/model/names.js";
import type { Result } from "../../../solver/model/result.js";

/** Puts the agents' ids for their indices, throughout the result of a binary body. */
export function nameAgents(result: Result, agents: Names): Result {
  const mentions = [result.bundles, result.envy ?? [], Object.values(result.fairness.witnesses)].flat();
  for (const mention of mentions as { agent: Id; envies?: Id }[]) {
    mention.agent = agents.id(mention.agent as number);
    if (mention.envies !== undefined) mention.envies = agents.id(mention.envies as number);
  }
  return result;
}
