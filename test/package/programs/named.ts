import { allocate, explain, type Result } from "envy-graph";

const instance = { valuations: { Ana: { Piano: 5 } } };

export const agent: string = allocate<string>(instance).bundles[0].agent;

const result: Result<string> = allocate({ agents: ["Ana"], items: ["Piano"], valuations: [[5]] });
export const names: (string | undefined)[] = [...result.bundles[0].items, result.fairness.witnesses.ef1?.envies];
explain(instance, result);

// @ts-expect-error The items have no names.
allocate<string>({ agents: ["Ana"], valuations: [[5]] });
// @ts-expect-error
export const unnamed: Result<string> = allocate({ valuations: [[5]] });
