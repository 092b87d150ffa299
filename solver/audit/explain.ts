import type { InstanceInput } from "../model/instance.js";
import type { Explanation } from "./explanation.js";
import { type Explainable, factsOf } from "./facts.js";
import { sentencesFor } from "./sentences.js";

/** For each agent, why this is fair to them, or where it is not. Takes a result, or anything with `bundles`. */
export function explain(instance: InstanceInput, result: Explainable): Explanation[] {
  const { facts, context } = factsOf(instance, result);
  return facts.map((told) => {
    told.envies.sort((a, b) => b.by - a.by);
    const sentences = sentencesFor(told, context);
    return { ...told, sentences, text: sentences.join(" ") };
  });
}
