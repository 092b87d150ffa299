// Each of these runs in a fresh Node process with the garbage collector exposed. They return bytes.

import { allocate } from "../../../sdk/index.js";
import { generate, itemMajor } from "../../inputs.js";
import { type VariantName, variantOf } from "../../variants.js";
import { type Case, contendersOf } from "./case.js";

export async function settled(): Promise<NodeJS.MemoryUsage> {
  for (let round = 0; round < 4; round++) {
    globalThis.gc?.();
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  return process.memoryUsage();
}

/** By how much one call raises the process's peak resident memory, once the input exists. */
export function peakOfCall(one: Case): Promise<number> {
  return peakOf(Object.values(contendersOf(one))[0]);
}

export function peakOfVariant([variant, agents, items]: [VariantName, number, number]): Promise<number> {
  const [instance, options] = variantOf(variant, "uniform", agents, items);
  return peakOf(() => allocate(instance, options));
}

async function peakOf(run: () => unknown): Promise<number> {
  const { rss } = await settled();
  run();
  return process.resourceUsage().maxRSS * 1024 - rss;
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
