// Each of these runs in a fresh Node process with the garbage collector exposed. Memory is in bytes.

import { allocate, type Instance } from "../../../sdk/index.js";
import { generate, itemMajor, type Kind } from "../../inputs.js";
import { peakBytes } from "../../peak.js";

export async function settled(): Promise<NodeJS.MemoryUsage> {
  for (let round = 0; round < 4; round++) {
    globalThis.gc?.();
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  return process.memoryUsage();
}

const plain = (kind: Kind, agents: number, items: number): Instance => itemMajor(generate(kind, agents, items), agents);

export const CALLS = {
  "1,000 × 10,000": () => plain("uniform", 1_000, 10_000),
  "6,000 × 3, one each": () => ({ ...plain("uniform", 6_000, 3), loads: { max: 1 } }),
  "6,000 × 10, one each": () => ({ ...plain("correlated", 6_000, 10), loads: { min: 1, max: 1 }, seats: { max: 650 } }),
  "6,000 × 1, cash": () => ({ ...plain("uniform", 6_000, 1), cash: 0 }),
} satisfies Record<string, () => Instance>;

export type CallName = keyof typeof CALLS;

export interface Weighed {
  ms: number;
  optimal: boolean;
  /** The process's peak resident memory, and by how much the call raised it once the input existed. */
  peak: number;
  rise: number;
}

export async function weighCall(name: CallName): Promise<Weighed> {
  const instance = CALLS[name]();
  const { rss } = await settled();
  const start = performance.now();
  const { optimal } = allocate(instance);
  const peak = peakBytes();
  return { ms: performance.now() - start, optimal, peak, rise: peak - rss };
}

/** The heap and buffers, WASM memory included, that stay in use after each stage. */
export async function retained([agents, items]: number[]): Promise<{ small: number; large: number; huge: number }> {
  const inUse = async (): Promise<number> => settled().then(({ heapUsed, external }) => heapUsed + external);
  const solve = (n: number, m: number, seed = 1): void =>
    void allocate(itemMajor(generate("uniform", n, m, seed), n), { method: "classic" });
  const start = await inUse();
  for (let call = 0; call < 10_000; call++) solve(10, 100, call);
  const small = (await inUse()) - start;
  solve(1_000, 10_000);
  const large = (await inUse()) - start;
  solve(agents, items);
  return { small, large, huge: (await inUse()) - start };
}
