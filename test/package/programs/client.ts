import type { Client, Result } from "envy-graph";
import { createClient, EnvyGraphError, type Instance } from "envy-graph/client";

const client: Client = createClient({ endpoint: "https://example.com" });
const instance: Instance = { valuations: { Ann: { Kiln: 1 } }, quotas: { few: { max: 1 } }, previous: { Ann: [] } };

export const result: Promise<Result | string> = client
  .allocate(instance, { goal: "least", seed: 7, moves: 1, where: "worker" })
  .catch((error) => (error instanceof EnvyGraphError ? error.code : ""));

// @ts-expect-error There is no such place.
client.allocate(instance, { where: "cloud" });
