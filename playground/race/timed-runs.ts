// The race itself. It is loaded when it is first run, since it brings the client with it.

import { type AllocateOptions, createClient, type EnvyGraphError } from "envy-graph";
import { Background } from "../background/background.js";
import { messageOf } from "../wording.js";
import { type Contender, type Lane, ROUNDS } from "./contenders.js";

export interface Course {
  agents: number;
  items: number;
  contenders: Contender[];
  token?: string;
}

const OPTIONS: Record<Contender, AllocateOptions> = {
  wasm: { where: "worker", engine: "wasm" },
  ts: { where: "worker", engine: "ts" },
  edge: { where: "edge" },
};

/**
 * Contenders run one at a time, so that none slows another, and in an order that turns each round. The first round
 * starts the workers and warms the compilers, and is not counted.
 */
export async function timeRuns(
  { agents, items, contenders, token }: Course,
  signal: AbortSignal,
  update: (contender: Contender, news: Partial<Lane>) => void,
): Promise<void> {
  const generator = new Background();
  const settings = {
    endpoint: new URL(".", document.baseURI),
    token,
    workerUrl: new URL("worker.js", document.baseURI),
  };
  const runners = contenders.map((name) => ({
    name,
    client: createClient(settings),
    times: [] as number[],
    isOut: false,
  }));
  const stop = (): void => generator.close();
  signal.addEventListener("abort", stop);
  try {
    for (let round = 0; round <= ROUNDS; round++) {
      for (const turn of runners.keys()) {
        const runner = runners[(turn + round) % runners.length];
        if (runner.isOut) continue;
        const { name, client, times } = runner;
        signal.throwIfAborted();
        const matrix = await generator.run("generate", agents, items);
        const onProgress = ({ done }: { done: number }): void =>
          update(name, { progress: (round + done / items) / (ROUNDS + 1) });
        try {
          const options = { ...OPTIONS[name], method: "classic", transfer: true, signal, onProgress } as const;
          const start = performance.now();
          const { bundles, stats, notices, fairness } = await client.allocate({ matrix }, options);
          if (round > 0) times.push(performance.now() - start);
          // The figure would be the other engine's.
          if (name === "wasm" && stats.engine !== "wasm") throw new Error(notices[0]);
          update(name, { times: [...times], answer: JSON.stringify(bundles), isFair: fairness.ef1 === true });
        } catch (error) {
          signal.throwIfAborted();
          runner.isOut = true;
          update(name, { fault: messageOf(error), needsToken: (error as EnvyGraphError).code === "unauthorized" });
        }
      }
    }
  } finally {
    signal.removeEventListener("abort", stop);
    stop();
    for (const { client } of runners) client.close();
  }
}
